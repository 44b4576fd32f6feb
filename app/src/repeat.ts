import { setTimeout as sleep } from 'node:timers/promises'

/** Runs `task` after each pause, never two at once, until the returned function is called. */
export function repeat(
  pauseMs: number,
  task: () => Promise<unknown>,
  onError: (error: unknown) => void = () => undefined,
): () => void {
  const stopped = new AbortController()
  const loop = async (): Promise<void> => {
    while (await sleep(pauseMs, true, { signal: stopped.signal }).catch(() => false)) {
      await task().catch(onError)
    }
  }
  void loop()
  return () => stopped.abort()
}
