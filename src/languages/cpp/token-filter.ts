import { Tokens, type Token } from '../faults/tokens.js'

/** Goes through tokens once, and keeps, drops or respells each. */
export class TokenFilter {
  readonly kept: Token[] = []
  readonly omitted: Token[] = []
  readonly brackets: Tokens
  at = 0

  constructor(readonly tokens: Token[]) {
    this.brackets = new Tokens(tokens)
  }

  textAt(at: number): string {
    return this.tokens[at]?.text ?? '}'
  }

  /** The position after a name and the arguments that it may have. */
  after(at: number): number {
    return this.textAt(at + 1) === '(' && this.brackets.partner(at + 1) > at + 1
      ? this.brackets.next(at + 1)
      : at + 1
  }

  keep(end = this.at + 1): void {
    for (const token of this.tokens.slice(this.at, end)) this.kept.push(token)
    this.at = end
  }

  omit(end = this.at + 1): void {
    for (const token of this.tokens.slice(this.at, end)) this.omitted.push(token)
    this.at = end
  }

  /** Puts one token in the place of those before `end`. It is left out where there is no room for it. */
  respell(text: string, end = this.at + 1): void {
    const token = this.tokens[this.at]
    if (token && text.length <= token.end - token.start) this.kept.push({ ...token, text })
    this.omit(end)
  }

  /** Adds a mark, if there is a blank for it before the next token. */
  insert(text: string): void {
    const start = this.kept.at(-1)?.end ?? 0
    if (start < (this.tokens[this.at]?.start ?? 0))
      this.kept.push({ kind: 'mark', text, start, end: start + 1, startsLine: false })
  }
}
