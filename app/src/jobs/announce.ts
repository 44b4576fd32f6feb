import { listCheckRuns, queueCheckRun } from '../github/check-runs.js'
import { readPull } from '../github/pulls.js'
import { DAY_MS } from '../queue/queue.js'
import { alone, type Context } from './context.js'
import { Postponed, Superseded } from './endings.js'
import { jobId, laneOf, readQueueBranch, subjectKey, type JobOf, type Subject } from './job.js'

/** How long GitHub's API may go on showing the head that a push replaced. */
const API_LAG_MS = 30_000

async function findOrQueueCheckRun(
  { access, settings, queue }: Context,
  job: JobOf<'announce'>,
): Promise<number> {
  const repository = await access.open(job)
  const commit = { repository, appId: settings.appId, head: job.head }
  const key = subjectKey(job.subject)
  const runs = (await listCheckRuns(commit)).filter(({ subject }) => subject === key)
  // One that has not started will see all that this event changed, so events that come together share it.
  const reusable =
    runs.find(({ creator }) => creator === job.id) ?? runs.find(({ status }) => status === 'queued')
  const pull =
    'pullRequest' in job.subject ? await readPull(repository, job, job.subject.pullRequest) : undefined
  if (pull && pull.head === job.previousHead && Date.now() - job.receivedAt < API_LAG_MS) {
    throw new Postponed('GitHub does not show the push yet', 2000)
  }
  // A running job of this lane notices the mark, and asks GitHub whether it is still needed.
  await queue.setMark(laneOf(job), job.id, DAY_MS)
  if (reusable) return reusable.id
  if (pull?.supersededBecause) throw new Superseded(pull.supersededBecause)
  return queueCheckRun(commit, key, job.id)
}

/** Shows a queued check run, and queues the work behind it. */
export function announce(context: Context, job: JobOf<'announce'>): Promise<void> {
  return alone(context, `announce/${laneOf(job)}`, async () => {
    const checkRunId = await findOrQueueCheckRun(context, job)
    await context.queue.add('analysis', job.id, { ...job, kind: 'check', checkRunId })
  })
}

function subjectOf(key: string, { head, headBranch }: JobOf<'rerun'>): Subject[] {
  const [kind, value = ''] = key.split('-')
  if (kind === 'pull') return [{ pullRequest: Number(value) }]
  const baseBranch = readQueueBranch(headBranch)?.baseBranch
  if (kind !== 'group' || !baseBranch) return []
  const refs = { base_ref: `refs/heads/${baseBranch}`, head_ref: `refs/heads/${headBranch}` }
  return [{ mergeGroup: { base_sha: value, head_sha: head, ...refs } }]
}

/** A re-request names no pull request from a fork and no merge group, but the earlier check runs do. */
export async function rerun({ access, settings, queue }: Context, job: JobOf<'rerun'>): Promise<void> {
  const runs = await listCheckRuns({
    repository: await access.open(job),
    appId: settings.appId,
    head: job.head,
  })
  const named = job.pullRequests.map((pullRequest) => subjectKey({ pullRequest }))
  const keys = new Set([...runs.map(({ subject }) => subject), ...named])
  for (const subject of [...keys].flatMap((key) => subjectOf(key, job))) {
    const id = jobId(job.id, subjectKey(subject))
    await queue.add('intake', id, { ...job, id, kind: 'announce', subject })
  }
}
