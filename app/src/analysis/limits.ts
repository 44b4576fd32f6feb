import { spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { FinalFailure } from '../jobs/endings.js'
import { library } from '../library.js'
import { repeat } from '../repeat.js'
import { MEBIBYTE, type Settings } from '../settings.js'

const KEPT_ERROR_LENGTH = 20_000

export interface Launch {
  file: string
  args: string[]
  env: Record<string, string>
}

type Limits = Pick<Settings, 'timeLimitMs' | 'memoryLimitMb'>

function overLimit(what: string, variable: string): FinalFailure {
  return new FinalFailure(
    `The analysis was stopped because it ${what}.`,
    `Exclude generated code in the config, or ask the server's operator to raise \`${variable}\`.`,
  )
}

/** Returns the output of a process. It is killed, with all that it started, at a limit or on `signal`. */
export async function runWithinLimits(
  { file, args, env }: Launch,
  input: string,
  { timeLimitMs, memoryLimitMb }: Limits,
  signal?: AbortSignal,
): Promise<string> {
  signal?.throwIfAborted()
  const mark = randomUUID()
  const child = spawn(file, args, {
    env: { ...env, PACEGATE_JOB: mark },
    detached: process.platform !== 'win32',
    windowsHide: true,
  })
  const family = child.pid === undefined ? undefined : { pid: child.pid, mark }
  let [output, errors] = ['', '']
  child.stdout.setEncoding('utf8').on('data', (text: string) => (output += text))
  child.stderr
    .setEncoding('utf8')
    .on('data', (text: string) => (errors = (errors + text).slice(-KEPT_ERROR_LENGTH)))
  child.stdin.on('error', () => undefined).write(`${input}\n`)

  let exceeded: FinalFailure | undefined
  const kill = (): void => {
    if (family) library.killTree(family, child.exitCode === null && child.signalCode === null)
  }
  const stop = (failure: FinalFailure): void => {
    exceeded ??= failure
    kill()
  }
  const tooSlow = overLimit(`took longer than ${timeLimitMs / 1000} s`, 'PACEGATE_TIME_LIMIT_SECONDS')
  const tooLarge = overLimit(`needed more than ${memoryLimitMb} MB of memory`, 'PACEGATE_MEMORY_LIMIT_MB')
  const deadline = setTimeout(stop, timeLimitMs, tooSlow)
  const stopWatching = repeat(library.POLL_MS, async () => {
    if (family && (await library.treeMemory(family)) > memoryLimitMb * MEBIBYTE) stop(tooLarge)
  })
  signal?.addEventListener('abort', kill)
  await once(child, 'close').finally(() => {
    clearTimeout(deadline)
    stopWatching()
    signal?.removeEventListener('abort', kill)
  })

  signal?.throwIfAborted()
  if (exceeded) throw exceeded
  if (child.exitCode === 0) return output
  if (/heap out of memory|OOM/.test(errors)) throw tooLarge
  const status = child.signalCode ?? `status ${child.exitCode ?? 1}`
  throw new Error(`The analysis process ended with ${status}. ${errors.slice(-500)}`.trim())
}
