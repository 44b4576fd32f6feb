import type { Tokens } from '../faults/tokens.js'

const LAZY_IMPORT = /\blazy( +)(import|from)\b/g

/** The positions of the tokens that the grammar does not know, and that mean nothing to the rules. */
function unknownIn(tokens: Tokens): Set<number> {
  const unknown = new Set<number>()
  for (const [at, { text }] of tokens.all.entries()) {
    // Type parameters, which can have defaults.
    const declares = /^(def|class|type)$/.test(text) && tokens.isWord(at + 1) && tokens.text(at + 2) === '['
    if (declares && (text !== 'type' || tokens.text(tokens.next(at + 2)) === '='))
      for (let inner = at + 2; inner < tokens.next(at + 2); inner++) unknown.add(inner)
    // Unpacking of anything but a name, in a tuple without brackets.
    const startsItem = tokens.holder(at) < 0 && /^([,=]|return|yield|in)$/.test(tokens.text(at - 1))
    if (text === '*' && startsItem && /^([([{]|"")$/.test(tokens.text(at + 1))) unknown.add(at)
    // Unpacking in a comprehension.
    if (text === 'for' && tokens.holder(at) >= 0)
      for (let star = tokens.holder(at) + 1; tokens.text(star) === '*'; star++) unknown.add(star)
  }
  return unknown
}

/**
 * The same program, at the same offsets, as the grammar can read it. The grammar heeds indentation even inside
 * brackets, so their lines are joined, and their comments must go.
 */
export function respell(text: string, tokens: Tokens): string {
  const unknown = unknownIn(tokens)
  let result = ''
  for (const [at, { start, end }] of tokens.all.entries()) {
    const isInside = tokens.holder(at) >= 0 || tokens.partner(at) < at
    result += isInside ? ' '.repeat(start - result.length) : text.slice(result.length, start)
    result += unknown.has(at) ? ' '.repeat(end - start) : text.slice(start, end)
  }
  return (result + text.slice(result.length)).replace(LAZY_IMPORT, '$2$1    ')
}
