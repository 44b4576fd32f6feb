import type { Span } from '../../model/syntax.js'
import { Tokens, type Token } from '../faults/tokens.js'

const CODE = new RegExp(
  [
    /(\n)/,
    /(#[^\r\n]*)/,
    /([bfrtu]{0,2})("""|'''|"|')/,
    /([\p{ID_Start}_]\p{ID_Continue}*)/u,
    /(\d[\d_.]*(?:[eE][+-]?\d+|[xob][\da-f_]+)?j?)/,
    /\\\r?\n|(\S)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'giu',
)

/** A string being read, or the format after the colon of one of its fields. */
interface Quoted {
  quote: string
  hasFields: boolean
  isRaw: boolean
}

/** Splits text as Python 3.12 and later do. A token `startsLine` when it starts a statement's line. */
class Scanner {
  readonly tokens: Token[] = []
  readonly comments: Span[] = []
  private at = 0
  private startsLine = true
  /** The open brackets. The one that opens a field of a string holds that string. */
  private readonly open: (Quoted | undefined)[] = []
  /** The formats whose fields are open, each with the depth at which it lies. */
  private readonly formats: number[] = []

  constructor(private readonly text: string) {
    const pattern = new RegExp(CODE)
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const [, lineBreak, comment, prefix = '', quote, word, number, mark] = match
      this.at = pattern.lastIndex
      if (lineBreak) this.startsLine = this.open.length === 0
      else if (comment) this.comments.push({ start: match.index, end: this.at })
      else if (quote)
        this.inString({ quote, hasFields: /[ft]/i.test(prefix), isRaw: /r/i.test(prefix) }, match.index)
      else if (word ?? number) this.add(word ? 'word' : 'number', match.index)
      else if (mark) this.mark(mark, match.index)
      pattern.lastIndex = this.at
    }
  }

  private add(kind: Token['kind'], start: number, text = this.text.slice(start, this.at)): void {
    this.tokens.push({ kind, text, start, end: this.at, startsLine: this.startsLine })
    this.startsLine = false
  }

  private mark(text: string, start: number): void {
    const field = this.open.at(-1)
    this.add('mark', start)
    if ('([{'.includes(text)) this.open.push(undefined)
    else if (')]}'.includes(text)) this.open.pop()
    if (!field) return
    if (text === ':') this.formats.push(this.open.length)
    else if (this.formats.at(-1) === this.open.length + 1) this.formats.pop()
    if (text === ':' || text === '}') this.inString(field, this.at)
  }

  /** Reads to the end of a string or format, or to the next field in it. */
  private inString(string: Quoted, start: number): void {
    const { text } = this
    const { quote, hasFields, isRaw } = string
    const isFormat = this.formats.at(-1) === this.open.length
    for (; this.at < text.length && (quote.length > 1 || text[this.at] !== '\n'); this.at++) {
      const [character, next] = [text[this.at], text[this.at + 1]]
      if (character === '\\') {
        if (hasFields && !isRaw && text.startsWith('N{', this.at + 1)) this.at += 2
        else if (next === '\r') this.at += 2
        else if (!hasFields || (next !== '{' && next !== '}')) this.at++
      } else if (text.startsWith(quote, this.at)) {
        this.at += quote.length
        return this.add('string', start, '""')
      } else if (hasFields && character === '{' && next === '{' && !isFormat) this.at++
      else if (hasFields && (character === '{' || (character === '}' && isFormat))) {
        if (this.at > start) this.add('string', start, '""')
        if (character === '}') return
        this.add('mark', this.at++)
        this.open.push(string)
        return
      }
    }
    this.at = Math.min(this.at, text.length)
    this.add('mark', start, '"')
  }
}

export function scan(text: string): { tokens: Tokens; comments: Span[] } {
  const { tokens, comments } = new Scanner(text)
  return { tokens: new Tokens(tokens), comments }
}
