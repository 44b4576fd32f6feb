import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { totalmem } from 'node:os'
import type { Command, WrapCommand } from '../../model/command.js'
import { BenchmarkFault } from '../fault.js'
import { scrubEnvironment } from './environment.js'
import { killTree, POLL_MS, treeMemory } from './tree.js'

export interface Invocation {
  file: string
  args: string[]
  cwd: string
  /** Added to the scrubbed environment. */
  env?: Record<string, string>
}

export interface Confinement {
  /** The folders that children work in. */
  writable: string[]
  wrapCommand?: WrapCommand
  signal?: AbortSignal
  memoryBytes?: number
}

const MEBIBYTE = 2 ** 20
const OUTPUT_BYTES = 32 * MEBIBYTE
/** A container may allow less than the machine has. */
const MACHINE_BYTES = Math.min(totalmem(), process.constrainedMemory() || Infinity)
/** Two sides may run at once. */
const MEMORY_BYTES = {
  measure: Math.min(4096 * MEBIBYTE, MACHINE_BYTES / 3),
  build: MACHINE_BYTES / 2,
  prepare: MACHINE_BYTES / 2,
}

const running = new Set<Child>()
process.on('exit', () => {
  for (const child of running) child.stop()
})

/** A process that runs a repository's code. It and all it starts are killed when it passes a limit. */
export class Child {
  /** Resolves with the exit status. `fault` is set when a limit ended the process or it never started. */
  readonly ended: Promise<{ status: number | string; fault: BenchmarkFault | undefined }>
  private readonly process: ChildProcessWithoutNullStreams
  private readonly mark = randomUUID()
  private fault: BenchmarkFault | undefined
  private exited = false
  private outputBytes = 0
  private deadline: NodeJS.Timeout | undefined

  constructor(
    invocation: Invocation,
    purpose: Command['purpose'],
    confinement: Confinement,
    onOutput: (stream: 'stdout' | 'stderr', text: string) => void,
  ) {
    const { signal, wrapCommand, writable, memoryBytes = MEMORY_BYTES[purpose] } = confinement
    signal?.throwIfAborted()
    const env = {
      ...scrubEnvironment(process.env, { network: purpose !== 'measure' }),
      ...invocation.env,
      PACEGATE_CHILD: this.mark,
    }
    const command = {
      file: invocation.file,
      args: invocation.args,
      cwd: invocation.cwd,
      env,
      writable,
      purpose,
    }
    const wrapped = wrapCommand?.(command) ?? command
    this.process = spawn(wrapped.file, wrapped.args, {
      cwd: command.cwd,
      env: wrapped.env,
      // Its own process group, so that one signal reaches all that it starts.
      detached: process.platform !== 'win32',
      windowsHide: true,
      windowsVerbatimArguments: /(^|[\\/])cmd\.exe$/i.test(wrapped.file),
    })
    running.add(this)
    // A write to a process that has died fails; `ended` reports the death.
    this.process.stdin.on('error', () => undefined)
    for (const stream of ['stdout', 'stderr'] as const) {
      this.process[stream].setEncoding('utf8').on('data', (text: string) => {
        this.outputBytes += text.length
        if (this.outputBytes <= OUTPUT_BYTES) onOutput(stream, text)
        else this.stop(new BenchmarkFault('output', `it printed more than ${OUTPUT_BYTES / MEBIBYTE} MiB`))
      })
    }
    const abort = () => this.stop()
    signal?.addEventListener('abort', abort)
    const watch = setInterval(() => void this.checkMemory(memoryBytes), POLL_MS)
    this.ended = this.waitForEnd(wrapped.file).finally(() => {
      clearInterval(watch)
      clearTimeout(this.deadline)
      signal?.removeEventListener('abort', abort)
      running.delete(this)
    })
  }

  /** Starts a piece of work, with a fresh allowance of time and output. */
  allow(milliseconds: number): void {
    this.rest()
    this.outputBytes = 0
    if (this.exited) return
    const message = `it did not finish within ${Number((milliseconds / 1000).toFixed(1))} s`
    this.deadline = setTimeout(() => this.stop(new BenchmarkFault('timeout', message)), milliseconds)
  }

  /** Ends a piece of work; the process may now wait for as long as it likes. */
  rest(): void {
    clearTimeout(this.deadline)
  }

  write(text: string): void {
    this.process.stdin.write(text)
  }

  closeInput(): void {
    this.process.stdin.end()
  }

  stop(fault?: BenchmarkFault): void {
    this.fault ??= fault
    if (!this.exited) this.kill()
  }

  private kill(): void {
    if (this.process.pid !== undefined) killTree({ pid: this.process.pid, mark: this.mark }, !this.exited)
  }

  private async checkMemory(limit: number): Promise<void> {
    const { pid } = this.process
    if (pid === undefined || this.exited || (await treeMemory({ pid, mark: this.mark })) <= limit) return
    this.stop(new BenchmarkFault('memory', `it used more than ${Math.round(limit / MEBIBYTE)} MiB of memory`))
  }

  private waitForEnd(file: string): Child['ended'] {
    return new Promise((resolve) => {
      let grace: NodeJS.Timeout | undefined
      this.process.on('error', (error) => {
        this.exited = true
        resolve({
          status: 127,
          fault: new BenchmarkFault('toolchain', `${file} could not be started: ${error.message}`),
        })
      })
      this.process.on('exit', () => {
        this.exited = true
        this.kill()
        // A daemon that it left behind may hold the pipes open for ever.
        grace = setTimeout(() => {
          this.process.stdout.destroy()
          this.process.stderr.destroy()
        }, 2000)
      })
      this.process.on('close', (code, signal) => {
        clearTimeout(grace)
        resolve({ status: code ?? signal ?? 1, fault: this.fault })
      })
    })
  }
}
