import { setTimeout as sleep } from 'node:timers/promises'
import { isUncertain, statusOf } from './failures.js'

const PAUSES_MS = [2000, 4000, 8000]

/**
 * GitHub can answer 502, or drop the line, and still have posted. So `create` gets request options that
 * turn blind retries off, and is repeated only after `exists` has looked and found nothing.
 */
export async function createOnce(
  create: (request: { retries: 0 }) => Promise<unknown>,
  exists: () => Promise<boolean>,
): Promise<void> {
  let failure: unknown
  for (const pause of PAUSES_MS) {
    try {
      await create({ retries: 0 })
      return
    } catch (error) {
      if (!isUncertain(error) && statusOf(error) !== 429) throw error
      failure = error
    }
    await sleep(pause)
    if (await exists()) return
  }
  throw failure
}
