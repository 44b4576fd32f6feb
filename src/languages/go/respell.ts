import type { Tokens } from '../faults/tokens.js'

/** Since Go 1.26 `new` takes a value too. The grammar allows that of any other function. */
const NEW_OF_VALUE = /\bnew\((?![\s*]*(\[|<-|(map|chan|struct|func|interface)\b))/g

/** What can be told without tokens. */
export function respellQuickly(text: string): string {
  return text.replace(NEW_OF_VALUE, 'NEW(')
}

/** For an argument that starts as a type does: a literal, a conversion or a receive. */
function holdsValue(tokens: Tokens, open: number): boolean {
  const last = tokens.partner(open) - 1
  if (tokens.text(last) === '}') return !/^(struct|interface)$/.test(tokens.text(tokens.previous(last)))
  if (tokens.text(open + 1) === '<') return tokens.text(open + 3) !== 'chan'
  return tokens.text(last) === ')' && tokens.text(open + 1) === '['
}

/** The same program, at the same offsets, as the grammar can read it. */
export function respell(text: string, tokens: Tokens): string {
  let result = ''
  const put = (first: number, last: number, spelling = '') => {
    const [start, end] = [tokens.all[first]?.start ?? 0, tokens.all[last]?.end ?? 0]
    if (start >= result.length) result += text.slice(result.length, start) + spelling.padEnd(end - start)
  }
  for (const [at, { text: word }] of tokens.all.entries()) {
    if (tokens.text(at + 1) !== '(') continue
    const name = tokens.next(at + 1)
    if (word === 'new' && holdsValue(tokens, at + 1)) put(at, at, 'NEW')
    // The type parameters of a method.
    else if (
      word === 'func' &&
      tokens.holder(at) < 0 &&
      tokens.isWord(name) &&
      tokens.text(name + 1) === '['
    ) {
      if (tokens.text(tokens.next(name + 1)) === '(') put(name + 1, tokens.partner(name + 1))
    }
  }
  return respellQuickly(result + text.slice(result.length))
}
