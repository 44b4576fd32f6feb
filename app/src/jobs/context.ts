import type { Logger } from 'pino'
import type { Analyser } from '../analysis/analyser.js'
import type { Store } from '../data/store.js'
import type { Access } from '../github/access.js'
import type { Queue } from '../queue/queue.js'
import type { Settings } from '../settings.js'
import { Postponed } from './endings.js'

const LANE_BUSY_MS = 1000

/** What a worker's jobs have to work with. */
export interface Context {
  settings: Settings
  log: Logger
  queue: Queue
  access: Access
  store: Store
  analyser: Analyser
  hasSandbox: boolean
  /** Aborts when the job must go back into the queue unfinished. */
  signal: AbortSignal
}

/** Runs `work` while no other worker does so for this key. A job that must wait gives up its place. */
export async function alone(
  context: Context,
  key: string,
  work: (context: Context) => Promise<void>,
): Promise<void> {
  const lock = await context.queue.tryLock(key)
  if (!lock) throw new Postponed('An earlier job is still running', LANE_BUSY_MS)
  const stopped = new AbortController()
  const stop = (): void => stopped.abort(new Postponed('The job was interrupted', LANE_BUSY_MS))
  const causes = [context.signal, lock.lost]
  for (const cause of causes) cause.addEventListener('abort', stop)
  if (context.signal.aborted) stop()
  try {
    await work({ ...context, signal: stopped.signal })
  } catch (error) {
    stopped.signal.throwIfAborted()
    throw error
  } finally {
    for (const cause of causes) cause.removeEventListener('abort', stop)
    await lock.release()
  }
}
