import type { Logger } from 'pino'
import type { Probot } from 'probot'
import { z } from 'zod'
import { JOB, jobId, type Job } from './jobs/job.js'
import type { Queue } from './queue/queue.js'

interface Delivery {
  id: string
  name: string
  payload: {
    installation?: { id: number } | null
    repository?: { id: number; full_name: string } | null
  }
}

interface Suite {
  head_branch?: string | null
  pull_requests?: ({ number: number } | null)[]
}

const PULL_REQUEST_EVENTS = [
  'pull_request.opened',
  'pull_request.reopened',
  'pull_request.labeled',
  'pull_request.unlabeled',
  // It only stops the running job.
  'pull_request.closed',
] as const

/** Each handler only stores a job, so a webhook is answered at once, and never before its work is safe. */
export function listen(
  probot: Probot,
  { queue, appId, log }: { queue: Queue; appId: number; log: Logger },
): void {
  const enqueue = async (
    { id: delivery, name: event, payload }: Delivery,
    kind: Job['kind'],
    fields: object,
  ) => {
    const [owner, name] = payload.repository?.full_name.split('/') ?? []
    const { data: job, error } = JOB.safeParse({
      id: jobId(delivery),
      delivery,
      receivedAt: Date.now(),
      installationId: payload.installation?.id,
      repository: { id: payload.repository?.id, owner, name },
      kind,
      ...fields,
    })
    if (!job) {
      const message = `This is not a payload of an installed GitHub App. ${z.prettifyError(error)}`
      throw Object.assign(new Error(message), { status: 400 })
    }
    await queue.add(kind === 'baseline' ? 'analysis' : 'intake', job.id, job)
    log.info({ delivery, event, job: job.id }, 'A webhook is queued')
  }
  const onPull = (
    delivery: Delivery,
    pull: { number: number; head: { sha: string } },
    previousHead?: string,
  ) =>
    enqueue(delivery, 'announce', {
      head: pull.head.sha,
      subject: { pullRequest: pull.number },
      previousHead,
    })
  const onRerun = (delivery: Delivery, head: string, suite: Suite) =>
    enqueue(delivery, 'rerun', {
      head,
      headBranch: suite.head_branch ?? '',
      pullRequests: suite.pull_requests?.flatMap((pull) => pull?.number ?? []) ?? [],
    })

  probot.on([...PULL_REQUEST_EVENTS], (event) => onPull(event, event.payload.pull_request))
  probot.on('pull_request.synchronize', (event) =>
    onPull(event, event.payload.pull_request, event.payload.before),
  )
  probot.on('pull_request.edited', async (event) => {
    if (event.payload.changes.base) await onPull(event, event.payload.pull_request)
  })
  probot.on('merge_group.checks_requested', (event) => {
    const mergeGroup = event.payload.merge_group
    return enqueue(event, 'announce', { head: mergeGroup.head_sha, subject: { mergeGroup } })
  })
  probot.on('check_run.rerequested', async (event) => {
    const { app, head_sha: head, check_suite: suite } = event.payload.check_run
    if (app?.id === appId) await onRerun(event, head, suite)
  })
  probot.on('check_suite.rerequested', async (event) => {
    const suite = event.payload.check_suite
    if (suite.app.id === appId) await onRerun(event, suite.head_sha, suite)
  })
  probot.on('push', async (event) => {
    const { ref, after: head, deleted, repository } = event.payload
    const branch = repository.default_branch
    if (!deleted && ref === `refs/heads/${branch}`) await enqueue(event, 'baseline', { head, branch })
  })
  probot.on('installation.deleted', (event) => enqueue(event, 'remove', {}))
  probot.on('installation_repositories.removed', (event) =>
    enqueue(event, 'remove', { repositoryIds: event.payload.repositories_removed.map(({ id }) => id) }),
  )
  probot.on('repository.deleted', (event) =>
    enqueue(event, 'remove', { repositoryIds: [event.payload.repository.id] }),
  )
}
