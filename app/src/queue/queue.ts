/** `intake` holds quick work, so that a check run shows as queued while `analysis` is backed up. */
export type QueueName = 'intake' | 'analysis'

/**
 * `failures` counts the earlier attempts that threw, or whose process died. Returning `retryInMs` puts the
 * job back without counting the attempt.
 */
export type Handler = (data: unknown, failures: number) => Promise<{ retryInMs: number } | undefined>

export interface Lock {
  /** Aborts when another process may have taken the lock. */
  lost: AbortSignal
  release(): Promise<void>
}

/** Jobs that outlive a process, and the little state that workers share. A job runs at least once. */
export interface Queue {
  /** Resolves once the job is stored. An id that was added before is ignored. */
  add(name: QueueName, id: string, data: object): Promise<void>
  consume(name: QueueName, concurrency: number, handler: Handler): void
  /** Undefined while someone else holds it. */
  tryLock(key: string): Promise<Lock | undefined>
  /** Leaves a value for running jobs and other workers to notice. */
  setMark(key: string, value: string, lifetimeMs: number): Promise<void>
  readMarks(keys: string[]): Promise<(string | undefined)[]>
  /** Rejects when jobs could not be stored. */
  checkHealth(): Promise<void>
  /** Starts no more jobs, and resolves when the running ones have ended. */
  drain(): Promise<void>
  close(): Promise<void>
}

export const DAY_MS = 86_400_000

/** GitHub can redeliver a webhook for three days. */
export const REMEMBER_IDS_MS = 7 * DAY_MS

/** About two days of attempts, for a job that cannot even report its own failure. */
export const MAX_FAILURES = 100

export function backoffMs(failures: number): number {
  return Math.min(2000 * 4 ** (failures - 1), 30 * 60_000)
}
