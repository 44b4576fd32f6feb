import type { Analysed } from '../analysis/request.js'
import type { Connect } from '../github/access.js'
import { CheckRun, type Ending } from '../github/check-runs.js'
import { failed, judged, superseded } from '../github/conclusions.js'
import { isRateLimit } from '../github/outage.js'
import { library } from '../library.js'
import { withoutCredentials } from '../log.js'
import { isListed } from '../settings.js'
import { readChange } from './change.js'
import { withCommits, type Fetched } from './commits.js'
import { alone, type Context } from './context.js'
import { FinalFailure, NoAccess, Superseded } from './endings.js'
import { laneOf, type JobOf } from './job.js'
import { whileNeeded } from './watch.js'

const MAX_MESSAGE_LENGTH = 4000
const TRY_AGAIN = "Re-run this check. If that fails too, the server's log has the details"

interface Attempt {
  context: Context
  job: JobOf<'check'>
  connect: Connect
  checkRun: CheckRun
}

async function publish(attempt: Attempt, analysed: Analysed, { readSource }: Fetched): Promise<Ending> {
  const { subject } = attempt.job
  const repository = await attempt.connect()
  const { report, problems } = await library.applyAcceptLabel(
    repository,
    analysed.report,
    analysed.acceptLabel,
    subject,
  )
  if ('mergeGroup' in subject) return judged(report, repository.url, problems)
  const login = await attempt.context.access.login()
  const { changes } = analysed
  const published = await library.publish({ repository, login, report, target: subject, changes, readSource })
  if (published.outdated) throw new Superseded('The pull request has a newer head.')
  return judged(report, repository.url, [...problems, ...published.problems])
}

async function finish({ context, checkRun }: Attempt, ending: Ending): Promise<void> {
  await checkRun.finish(ending)
  context.log.info({ conclusion: ending.conclusion, title: ending.title }, 'The check run is finished')
}

async function judge(attempt: Attempt, signal: AbortSignal): Promise<void> {
  const { context, job, connect, checkRun } = attempt
  // Started first: until then, later events count on this job to see what they changed.
  await checkRun.start()
  const session = await connect()
  const task = await readChange(context, session, job)
  const ending = await withCommits(
    context,
    job,
    { session, commits: [task.base, task.head, ...(task.fork ? [task.fork.baseTip] : [])] },
    async (fetched) => {
      const network = isListed(context.settings.prepareNetwork, job.repository)
      const analysed = await context.analyser.check(task, { ...fetched, signal }, network)
      context.log.info({ base: task.base, baselineUsed: analysed.baselineUsed }, 'The change is analysed')
      return publish(attempt, analysed, fetched)
    },
  )
  await finish(attempt, ending)
}

async function reportFailure(attempt: Attempt, error: unknown): Promise<void> {
  const { context, job, connect } = attempt
  context.log.warn({ err: error }, 'The check could not run')
  const failure = {
    commit: job.head,
    message: library.clip(withoutCredentials(library.messageOf(error)), MAX_MESSAGE_LENGTH),
    remedy: error instanceof FinalFailure ? error.remedy : `${TRY_AGAIN}, under job \`${job.id}\`.`,
  }
  const destination = { repository: await connect(), login: await context.access.login() }
  const problems =
    'pullRequest' in job.subject
      ? await library.publishFailure({ ...destination, ...job.subject, ...failure })
      : []
  await finish(attempt, failed(failure, problems))
}

async function attemptCheck(context: Context, job: JobOf<'check'>, failures: number): Promise<void> {
  const connect = context.access.connector(job)
  const attempt = { context, job, connect, checkRun: new CheckRun(connect, job.checkRunId) }
  if ((await attempt.checkRun.read()).isCompleted) return
  const { attempts } = context.settings
  try {
    if (failures >= attempts) throw new Error('Every attempt failed, or its worker stopped before the end.')
    await whileNeeded(context, job, (signal) => judge(attempt, signal))
  } catch (error) {
    if (context.signal.aborted || error instanceof NoAccess || isRateLimit(error)) throw error
    if (error instanceof Superseded) await finish(attempt, superseded(error.message))
    else if (error instanceof FinalFailure || failures + 1 >= attempts) await reportFailure(attempt, error)
    else throw new Error(`Attempt ${failures + 1} of ${attempts} failed`, { cause: error })
  }
}

/** Takes a check run from queued to completed. It is completed last, so a job that is cut short starts over. */
export function check(context: Context, job: JobOf<'check'>, failures: number): Promise<void> {
  return alone(context, `check/${laneOf(job)}`, (locked) => attemptCheck(locked, job, failures))
}
