import type { Place } from '../data/store.js'
import { DAY_MS } from '../queue/queue.js'
import type { Context } from './context.js'
import { Postponed } from './endings.js'
import type { JobOf } from './job.js'

/** A worker that was off for less than this still hears of an uninstall. */
const REMEMBER_MS = 365 * DAY_MS

function removalKey(installationId: number, repositoryId?: number): string {
  return `removed/${installationId}/${repositoryId ?? 'all'}`
}

export function removalKeys({ installationId, repositoryId }: Place): string[] {
  return [removalKey(installationId), removalKey(installationId, repositoryId)]
}

/** Deletes what this worker keeps of uninstalled repositories. False while a job still uses some of it. */
export function sweep({ store, queue }: Pick<Context, 'store' | 'queue'>): Promise<boolean> {
  return store.sweep(async (places) => {
    const marks = await queue.readMarks(places.flatMap(removalKeys))
    const timeAt = (index: number): number => Number(marks[index] ?? 0)
    return places.map((_, index) => Math.max(timeAt(2 * index), timeAt(2 * index + 1)))
  })
}

/** One worker gets the job. The others find its marks in their next sweep. */
export async function remove(context: Context, job: JobOf<'remove'>): Promise<void> {
  // pacegate-ignore io-in-loop: a rare job, whose removals from disk cost far more
  for (const repositoryId of job.repositoryIds ?? [undefined]) {
    await context.queue.setMark(
      removalKey(job.installationId, repositoryId),
      String(job.receivedAt),
      REMEMBER_MS,
    )
  }
  if (!(await sweep(context))) throw new Postponed('A job still uses the data', 1000)
  context.log.info('The stored data is removed')
}
