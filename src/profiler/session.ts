import { randomBytes } from 'node:crypto'
import type { Measurement } from '../model/report.js'
import { BenchmarkFault } from './fault.js'
import { Child, type Confinement } from './process/child.js'
import { excerpt } from './process/run.js'
import {
  formatRequest,
  parseAmount,
  parseMemory,
  parseProbe,
  parseRow,
  ReplyReader,
  splitWord,
  type Probe,
  type Request,
  type Row,
} from './protocol.js'
import type { Launch } from './runtimes/runtime.js'

/** Loading may pull in a whole framework, so it has more time than a call. */
const LOAD_MS = 60_000
const KEPT_OUTPUT = 4000

interface Answer {
  text: string
  rows: string[]
}

/** One harness process. Every method throws a `BenchmarkFault` when the measured code misbehaves. */
export class Session {
  private readonly child: Child
  private readonly token = randomBytes(12).toString('hex')
  private readonly reader = new ReplyReader(this.token)
  private waiting: { rows: string[]; resolve(answer: Answer): void; reject(error: unknown): void } | undefined
  private death: Error | undefined
  private lastOutput = ''

  static async open(launch: Launch, confinement: Confinement, timeoutMs = LOAD_MS): Promise<Session> {
    const session = new Session(launch, confinement, timeoutMs)
    try {
      await session.ask(['hello', session.token], Math.max(timeoutMs, LOAD_MS))
      return session
    } catch (error) {
      await session.close()
      throw error
    }
  }

  private constructor(
    private readonly launch: Launch,
    confinement: Confinement,
    /** How long one request may take. */
    private readonly timeoutMs: number,
  ) {
    this.child = new Child(launch, 'measure', confinement, (stream, text) => {
      const { replies, output } = stream === 'stdout' ? this.reader.read(text) : { replies: [], output: text }
      this.lastOutput = (this.lastOutput + output).slice(-KEPT_OUTPUT)
      for (const reply of replies) this.receive(reply)
    })
    void this.child.ended.then(({ status, fault }) => {
      this.death = fault ?? this.exitFault(status)
      this.waiting?.reject(confinement.signal?.aborted ? confinement.signal.reason : this.death)
    })
  }

  async probe(n: number): Promise<Probe> {
    return parseProbe((await this.ask(['probe', n])).text)
  }

  /** The total nanoseconds of `calls` calls. */
  async time(n: number, calls: number, fresh: boolean): Promise<number> {
    return parseAmount((await this.ask(['time', n, calls, fresh ? 1 : 0])).text)
  }

  async memory(n: number): Promise<Measurement['memory']> {
    return parseMemory((await this.ask(['memory', n])).text)
  }

  count(n: number): Promise<Row[]> {
    return this.askRows(['count', n])
  }

  profile(n: number, milliseconds: number, fresh: boolean): Promise<Row[]> {
    return this.askRows(['profile', n, milliseconds, fresh ? 1 : 0])
  }

  async close(): Promise<void> {
    this.child.stop()
    await this.child.ended
  }

  private async askRows(request: Request): Promise<Row[]> {
    const { rows } = await this.ask(request)
    return ((await this.launch.decodeRows?.(rows)) ?? rows).map(parseRow)
  }

  private async ask(request: Request, timeoutMs = this.timeoutMs): Promise<Answer> {
    if (this.death) throw this.death
    try {
      return await new Promise<Answer>((resolve, reject) => {
        this.waiting = { rows: [], resolve, reject }
        this.child.allow(timeoutMs)
        this.child.write(formatRequest(request))
      })
    } catch (error) {
      if (!(error instanceof BenchmarkFault) || ['missing', 'toolchain', 'build'].includes(error.kind))
        throw error
      const when = request[0] === 'hello' ? 'while loading' : `at n = ${request[1].toLocaleString('en-US')}`
      throw new BenchmarkFault(error.kind, `${when}, ${error.message}`)
    } finally {
      this.waiting = undefined
      this.child.rest()
    }
  }

  private receive(reply: string): void {
    const [word, text] = splitWord(reply)
    if (word === 'row') this.waiting?.rows.push(text)
    else if (word === 'ok') this.waiting?.resolve({ text, rows: this.waiting.rows })
    else if (word === 'missing') this.waiting?.reject(new BenchmarkFault('missing', excerpt(text)))
    else if (word === 'unfit') this.waiting?.reject(new BenchmarkFault('build', excerpt(text)))
    else this.waiting?.reject(new BenchmarkFault('threw', `it threw ${excerpt(text)}`))
  }

  private exitFault(status: number | string): BenchmarkFault {
    if (/out of memory|OutOfMemoryError|bad_alloc/i.test(this.lastOutput)) {
      return new BenchmarkFault('memory', 'it ran out of memory')
    }
    const how = typeof status === 'number' ? `exited with status ${status}` : `was ended by ${status}`
    const output = excerpt(this.lastOutput, 'end', 400)
    return new BenchmarkFault('exited', `the process ${how}${output ? `, after printing: ${output}` : ''}`)
  }
}
