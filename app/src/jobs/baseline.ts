import { library } from '../library.js'
import { withCommits } from './commits.js'
import { alone, type Context } from './context.js'
import { FinalFailure, Superseded } from './endings.js'
import type { JobOf } from './job.js'

async function survey(context: Context, job: JobOf<'baseline'>): Promise<void> {
  const { access, analyser, log, signal } = context
  const connect = access.connector(job)
  const session = await connect()
  // An older commit's alerts must not replace a newer one's. A survey that has begun is finished, though,
  // or a busy branch would never get one.
  const { subjects: newer } = await library.compareCommits(session, job.head, job.branch)
  if (newer.some(Boolean)) throw new Superseded(`${job.branch} has newer commits.`)
  await withCommits(context, job, { session, commits: [job.head] }, async (fetched) => {
    const { report } = await analyser.baseline(job.head, { ...fetched, signal })
    const { problems } = await library.publish({
      repository: await connect(),
      report,
      target: { ref: `refs/heads/${job.branch}` },
      readSource: fetched.readSource,
    })
    log.info({ problems: problems.map(({ message }) => message) }, 'The baseline is stored')
  })
}

/** Stores the default branch's baseline, and uploads its findings so that alerts open and close. */
export async function baseline(context: Context, job: JobOf<'baseline'>, failures: number): Promise<void> {
  if (failures >= context.settings.attempts) {
    throw new FinalFailure('Every attempt to store the baseline failed.', 'The next push tries again.')
  }
  await alone(context, `baseline/${job.repository.id}`, (locked) => survey(locked, job))
}
