import type { Measurement } from '../model/report.js'

/** The engine's side of docs/harness-protocol.md. */
export type Request =
  | readonly ['hello', token: string]
  | readonly ['probe', n: number]
  | readonly ['time', n: number, calls: number, fresh: 0 | 1]
  | readonly ['memory', n: number]
  | readonly ['count', n: number]
  | readonly ['profile', n: number, milliseconds: number, fresh: 0 | 1]

export interface Probe {
  nanoseconds: number
  mutates: boolean
  /** Undefined when the result cannot be compared. */
  digest: string | undefined
}

/** `amount` is steps in the answer to `count`, and nanoseconds in the answer to `profile`. */
export interface Row {
  hits: number
  amount: number
  line: number
  /** From the side's root, or `-` for work outside the project. */
  path: string
}

export function formatRequest(request: Request): string {
  return `${request.join(' ')}\n`
}

export function splitWord(text: string): [word: string, rest: string] {
  const space = text.indexOf(' ')
  return space < 0 ? [text, ''] : [text.slice(0, space), text.slice(space + 1)]
}

export function parseAmount(word: string | undefined): number {
  const value = word ? Number(word) : NaN
  if (!Number.isFinite(value) || value < 0) throw new Error(`the harness sent "${word ?? ''}" for a number`)
  return value
}

export function parseProbe(answer: string): Probe {
  const [nanoseconds, mutates, digest] = answer.split(' ')
  return {
    nanoseconds: parseAmount(nanoseconds),
    mutates: mutates === '1',
    digest: digest === '-' ? undefined : digest,
  }
}

export function parseMemory(answer: string): Measurement['memory'] {
  const [kind, bytes] = splitWord(answer)
  return kind === 'peak' || kind === 'allocated' ? { kind, bytes: parseAmount(bytes) } : undefined
}

export function parseRow(row: string): Row {
  const [hits, amount, line, ...path] = row.split(' ')
  return {
    hits: parseAmount(hits),
    amount: parseAmount(amount),
    line: parseAmount(line),
    path: path.join(' '),
  }
}

const LONGEST_REPLY = 8192

/** Picks the replies out of a stream that also carries whatever the measured code prints. */
export class ReplyReader {
  private pending = ''

  constructor(private readonly token: string) {}

  /** Returns the replies that this chunk completes, and the text around them. */
  read(chunk: string): { replies: string[]; output: string } {
    const replies: string[] = []
    let output = ''
    let text = this.pending + chunk
    for (;;) {
      const start = text.indexOf(this.token)
      const end = start < 0 ? -1 : text.indexOf('\n', start)
      if (end < 0) {
        const waiting = start >= 0 && text.length - start < LONGEST_REPLY
        const keep = waiting ? start : Math.max(text.lastIndexOf('\n') + 1, text.length - this.token.length)
        this.pending = text.slice(keep)
        return { replies, output: output + text.slice(0, keep) }
      }
      output += text.slice(0, start)
      replies.push(text.slice(start + this.token.length, end).trim())
      text = text.slice(end + 1)
    }
  }
}
