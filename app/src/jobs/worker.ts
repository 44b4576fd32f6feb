import { setTimeout as sleep } from 'node:timers/promises'
import { isOutage } from '../github/outage.js'
import { library } from '../library.js'
import { DAY_MS, type Handler } from '../queue/queue.js'
import { repeat } from '../repeat.js'
import { announce, rerun } from './announce.js'
import { baseline } from './baseline.js'
import { check } from './check.js'
import type { Context } from './context.js'
import { FinalFailure, NoAccess, Postponed, Superseded } from './endings.js'
import { JOB, type Job } from './job.js'
import { remove, sweep } from './removal.js'

const INTAKE_CONCURRENCY = 4
/** Much of a job is spent waiting for GitHub, whose writes must be spaced out. */
const JOBS_PER_ANALYSIS = 8
/** A new job waits this long, so that the webhooks which came with it are answered first. */
const SETTLE_MS = 500
const SWEEP_EVERY_MS = 5000
const OUTAGE_PAUSE_MS = 60_000
const LONGEST_OUTAGE_MS = DAY_MS

function perform(context: Context, job: Job, failures: number): Promise<void> {
  switch (job.kind) {
    case 'announce':
      return announce(context, job)
    case 'rerun':
      return rerun(context, job)
    case 'check':
      return check(context, job, failures)
    case 'baseline':
      return baseline(context, job, failures)
    case 'remove':
      return remove(context, job)
  }
}

function handlerFor(context: Context): Handler {
  return async (data, failures) => {
    const job = JOB.parse(data)
    const log = context.log.child({
      job: job.id,
      kind: job.kind,
      delivery: job.delivery,
      installation: job.installationId,
      ...('head' in job && { repository: `${job.repository.owner}/${job.repository.name}`, head: job.head }),
    })
    if (Math.abs(Date.now() - job.receivedAt) < SETTLE_MS) await sleep(SETTLE_MS)
    try {
      await perform({ ...context, log }, job, failures)
      log.debug('The job is done')
    } catch (error) {
      if (error instanceof Postponed) {
        log.debug({ reason: error.message }, 'The job is postponed')
        return { retryInMs: error.retryInMs }
      }
      if (isOutage(error) && Date.now() - job.receivedAt < LONGEST_OUTAGE_MS) {
        log.warn({ err: error }, 'The job waits for GitHub')
        return { retryInMs: OUTAGE_PAUSE_MS }
      }
      if (library.isRefusal(error)) {
        log.warn('GitHub refused a request. Check that the installation has the permissions in app/app.yml.')
      }
      if (error instanceof FinalFailure)
        log.warn({ reason: error.message, remedy: error.remedy }, 'The job is given up')
      else if (error instanceof Superseded || error instanceof NoAccess)
        log.info({ reason: error.message }, 'The job is dropped')
      else throw error
    }
    return undefined
  }
}

export async function startWorker(context: Context): Promise<void> {
  const { queue, settings, log, signal } = context
  await sweep(context)
  const stopSweeping = repeat(
    SWEEP_EVERY_MS,
    () => sweep(context),
    (error) => log.warn({ err: error }, 'Could not look for uninstalled repositories'),
  )
  signal.addEventListener('abort', stopSweeping)
  queue.consume('intake', INTAKE_CONCURRENCY, handlerFor(context))
  queue.consume('analysis', settings.concurrency * JOBS_PER_ANALYSIS, handlerFor(context))
}
