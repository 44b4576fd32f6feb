import type { Span } from '../../model/syntax.js'
import type { Token } from '../faults/tokens.js'

/** A line for the preprocessor, without its `#`. */
export interface Directive extends Span {
  kind: 'directive'
  name: string
  operands: Token[]
}

const TOKEN = new RegExp(
  [
    /(\n)/,
    /(\/\/[^\n]*(?:(?<=\\\r?)\n[^\n]*)*|\/\*[^]*?(?:\*\/|$))/,
    /((?:u8|[uUL])?(?:R"(?<fence>[^\s()\\]{0,16})\([^]*?(?:\)\k<fence>"|$)|"[^"\\\n]*(?:\\\r?[^][^"\\\n]*)*"|'(?:[^'\\\n]|\\.){1,12}'))/,
    /([A-Za-z_$\u00c0-\ud7ff][\w$\u00c0-\ud7ff]*)/,
    /(\.?\d(?:[eEpP][+-]|'?[\w.])*)/,
    /\\\r?\n|(::|->|\S)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
)

/** Splits text as the preprocessor does. */
export function scan(text: string): { items: (Token | Directive)[]; comments: Span[] } {
  const items: (Token | Directive)[] = []
  const comments: Span[] = []
  let directive: Directive | undefined
  let startsLine = true
  for (const match of text.matchAll(TOKEN)) {
    const [whole, lineBreak, comment, string, , word, number, mark] = match
    const start = match.index
    const end = start + whole.length
    const kind = word ? 'word' : mark ? 'mark' : string ? 'string' : number ? 'number' : undefined
    if (lineBreak) [directive, startsLine] = [undefined, true]
    else if (comment) comments.push({ start, end })
    if (!kind) continue
    if (directive) {
      if (directive.name === '') directive.name = whole
      else directive.operands.push({ kind, text: whole, start, end, startsLine })
      directive.end = end
    } else if (startsLine && whole === '#')
      items.push((directive = { kind: 'directive', name: '', operands: [], start, end }))
    else items.push({ kind, text: whole, start, end, startsLine })
    startsLine = false
  }
  return { items, comments }
}

/** The tokens at their places, and blanks for all else. */
export function layOut(tokens: Token[], original: string): string {
  let text = ''
  let at = 0
  for (const token of tokens) {
    const gap = token.start - at
    text += token.startsLine && gap > 0 ? `${' '.repeat(gap - 1)}\n` : ' '.repeat(gap)
    text += token.text.padEnd(token.end - token.start)
    at = token.end
  }
  return text.padEnd(original.length)
}
