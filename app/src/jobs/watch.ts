import { readPull } from '../github/pulls.js'
import { repeat } from '../repeat.js'
import type { Context } from './context.js'
import { NoAccess, Superseded } from './endings.js'
import { laneOf, type JobOf } from './job.js'
import { removalKeys } from './removal.js'

const LOOK_EVERY_MS = 1000

/** Runs `work` with a signal that also aborts once a newer push or an uninstall makes the job pointless. */
export async function whileNeeded(
  { queue, access, signal }: Context,
  job: JobOf<'check'>,
  work: (signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const { subject, installationId, repository } = job
  const keys = [laneOf(job), ...removalKeys({ installationId, repositoryId: repository.id })]
  const pointless = new AbortController()
  let seen = (await queue.readMarks(keys)).join()
  const look = async (): Promise<void> => {
    const marks = (await queue.readMarks(keys)).join()
    if (marks === seen) return
    const session = await access.open(job)
    const pull = 'pullRequest' in subject ? await readPull(session, job, subject.pullRequest) : undefined
    if (pull?.supersededBecause) pointless.abort(new Superseded(pull.supersededBecause))
    seen = marks
  }
  const stopLooking = repeat(LOOK_EVERY_MS, look, (error) => {
    if (error instanceof NoAccess) pointless.abort(error)
  })
  await work(AbortSignal.any([signal, pointless.signal])).finally(stopLooking)
}
