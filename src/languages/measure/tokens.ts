import type { Expression, Statement } from '../../model/syntax.js'

/** Marks of structure that are no node of their own. */
type Mark = 'end' | 'else' | 'case' | 'catch' | 'finally' | 'new' | 'parameter'
export type Token = Expression['kind'] | Statement['kind'] | Mark

const WORDS = `name self super literal template member index slice call pair spread collection comprehension
  function class module binary unary await yield conditional assign cast statements markup other expression
  declare outer alias import export if switch each loop try return throw break continue goto block
  end else case catch finally new parameter`.split(/\s+/)

const OPERATORS = `&& || ?? == != < <= > >= + - * / % ! & | ^ << >> += -= *= /= in instanceof typeof`.split(
  ' ',
)

// Printable characters, so that stored facts need few escapes.
const FIRST_CODE = 35
const CODES = new Map([...WORDS, ...OPERATORS].map((word, index) => [word, FIRST_CODE + index]))

/** Collects a function's tokens as one character each. Every name is one token, and every literal another. */
export class TokenWriter {
  private buffer = Buffer.allocUnsafe(4096)
  private length = 0

  add(token: Token): void {
    this.addCode(CODES.get(token) ?? FIRST_CODE)
  }

  addOperator(operator: string, otherwise: Token): void {
    this.addCode(CODES.get(operator) ?? CODES.get(otherwise) ?? FIRST_CODE)
  }

  addAll(tokens: string): void {
    this.reserve(tokens.length)
    this.length += this.buffer.write(tokens, this.length, 'latin1')
  }

  /** Gives what was collected, with its hash, and starts afresh. */
  take(): { tokens: string; shape: string } {
    const { buffer, length } = this
    let low = 0x811c9dc5
    let high = length
    for (let at = 0; at < length; at++) {
      const code = buffer[at] ?? 0
      low = Math.imul(low ^ code, 0x01000193)
      high = (Math.imul(high, 0x5bd1e995) + code) ^ (high >>> 15)
    }
    this.length = 0
    return {
      tokens: buffer.toString('latin1', 0, length),
      shape: `${length}:${(low >>> 2).toString(36)}${(high >>> 22).toString(36)}`,
    }
  }

  private addCode(code: number): void {
    this.reserve(1)
    this.buffer[this.length++] = code
  }

  private reserve(more: number): void {
    if (this.length + more > this.buffer.length)
      this.buffer = Buffer.concat([this.buffer], 2 * (this.length + more))
  }
}
