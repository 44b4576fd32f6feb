import type { Span } from '../../model/syntax.js'

export interface Token extends Span {
  kind: 'word' | 'number' | 'string' | 'mark'
  text: string
  startsLine: boolean
}

const CLOSERS: Partial<Record<string, string>> = { '(': ')', '[': ']', '{': '}' }

/** What is left of a string or comment that never ends. */
const UNENDED = /^(["'`]|\/\*)$/

/** A file's tokens and their brackets, found without its parser. Positions count tokens. */
export class Tokens {
  /** The first bracket, quote or comment that lacks its other end. */
  readonly unpaired: Token | undefined
  private readonly partners = new Map<number, number>()
  private readonly holders: number[] = []

  constructor(readonly all: Token[]) {
    const open: number[] = []
    for (const [at, token] of all.entries()) {
      const { kind, text } = token
      if (text === ')' || text === ']' || text === '}') {
        const opener = open.pop() ?? -1
        if (CLOSERS[this.text(opener)] !== text) this.unpaired ??= token
        this.partners.set(opener, at).set(at, opener)
      } else if (kind === 'mark' && UNENDED.test(text)) this.unpaired ??= token
      this.holders.push(open.at(-1) ?? -1)
      if (kind === 'mark' && CLOSERS[text]) open.push(at)
    }
    this.unpaired ??= all[open.at(-1) ?? -1]
  }

  text(at: number): string {
    return this.all[at]?.text ?? ''
  }

  isWord(at: number): boolean {
    return this.all[at]?.kind === 'word'
  }

  /** The other bracket of a pair. Any other token is its own partner. */
  partner(at: number): number {
    return this.partners.get(at) ?? at
  }

  /** The opening bracket of the pair that a token lies between, or -1. */
  holder(at: number): number {
    return this.holders[at] ?? -1
  }

  /** The next token in the same brackets. */
  next(at: number): number {
    return Math.max(at, this.partner(at)) + 1
  }

  previous(at: number): number {
    return Math.min(at, this.partner(at)) - 1
  }

  /** The first token that ends after an offset. */
  from(offset: number): number {
    let low = 0
    for (let high = this.all.length; low < high;) {
      const middle = (low + high) >> 1
      if ((this.all[middle]?.end ?? 0) <= offset) low = middle + 1
      else high = middle
    }
    return low
  }

  /** The last token that ends by an offset. */
  upTo(offset: number): number {
    return this.from(offset) - 1
  }
}

const TOKEN = new RegExp(
  [
    /(\n)/,
    /(\/\/.*|\/\*[^]*?\*\/|^#!.*)/,
    /("""(?:[^\\]|\\[^])*?"""|"(?:[^"\\\n]|\\\r?[^])*"|'(?:[^'\\\n]|\\\r?[^])*'|`[^`]*`)/,
    /([\p{ID_Start}_$#][\p{ID_Continue}$]*)/u,
    /(\d[\w.]*)/,
    /=>|->|\/\*|\S/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
)

/** For Java, Go and JavaScript. Each span of `opaque`, which are in order, is one string. */
export function tokensOf(text: string, opaque: Span[] = []): Tokens {
  const tokens: Token[] = []
  const pattern = new RegExp(TOKEN)
  let startsLine = true
  let next = 0
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const [whole, lineBreak, comment, string, word, number] = match
    const start = match.index
    while ((opaque[next]?.end ?? Infinity) <= start) next++
    const span = opaque[next]
    if (span && span.start <= start) {
      tokens.push({ kind: 'string', text: '""', start, end: (pattern.lastIndex = span.end), startsLine })
    } else if (lineBreak || comment) {
      startsLine ||= whole.includes('\n')
      continue
    } else {
      const kind = word ? 'word' : string ? 'string' : number ? 'number' : 'mark'
      tokens.push({ kind, text: whole, start, end: pattern.lastIndex, startsLine })
      if (UNENDED.test(whole)) break
    }
    startsLine = false
  }
  return new Tokens(tokens)
}
