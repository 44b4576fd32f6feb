// A listener runs only when this thread is free, so while there is one, a long parse would ignore Ctrl+C.
// Pacegate therefore listens only while it has something to tidy up, and otherwise lets the system end it.
import { constants } from 'node:os'

export const INTERRUPTS = ['SIGINT', 'SIGTERM'] as const
const MOST_MS_TO_TIDY = 1500

const untidy = new Set<AbortController>()
let ownsProcess = false
let status: number | undefined

function interrupt(name: NodeJS.Signals): void {
  status ??= 128 + constants.signals[name]
  if (untidy.size === 0) process.exit(status)
  setTimeout(() => process.exit(status), MOST_MS_TO_TIDY)
  for (const work of untidy) work.abort()
}

function listenIfNeeded(): void {
  // The system does not end the first process of a container for a signal.
  const isNeeded = untidy.size > 0 || process.pid === 1
  for (const name of INTERRUPTS) {
    if (!isNeeded) process.off(name, interrupt)
    else if (!process.listeners(name).includes(interrupt)) process.on(name, interrupt)
  }
}

/** For an entry point. The library leaves signals to the program that calls it. */
export function endOnInterrupt(): void {
  ownsProcess = true
  listenIfNeeded()
}

/** Runs work that has children to stop or folders to remove. On an interrupt it is aborted, and then the process ends. */
export async function tidily<Result>(
  signal: AbortSignal | undefined,
  work: (signal: AbortSignal | undefined) => Promise<Result>,
): Promise<Result> {
  if (!ownsProcess) return work(signal)
  const own = new AbortController()
  const abort = () => own.abort(signal?.reason)
  signal?.throwIfAborted()
  signal?.addEventListener('abort', abort)
  untidy.add(own)
  listenIfNeeded()
  try {
    return await work(own.signal)
  } finally {
    signal?.removeEventListener('abort', abort)
    untidy.delete(own)
    if (status !== undefined && untidy.size === 0) process.exit(status)
    listenIfNeeded()
  }
}
