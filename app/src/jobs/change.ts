import type { MergeGroup } from '../../../src/github/acceptance.js'
import type { CheckTask } from '../analysis/request.js'
import type { Session } from '../github/access.js'
import { readPull, type Pull } from '../github/pulls.js'
import { library } from '../library.js'
import { isListed } from '../settings.js'
import type { Context } from './context.js'
import { FinalFailure, Superseded } from './endings.js'
import { readQueueBranch, type JobOf } from './job.js'

const FROM_FORK = 'Code from a fork is never run.'

async function compare(
  session: Session,
  branch: string,
  commit: string,
): Promise<{ baseTip: string; mergeBase: string }> {
  try {
    return await library.compareCommits(session, branch, commit)
  } catch (error) {
    if (!/no common ancestor/i.test(library.messageOf(error))) throw error
    throw new FinalFailure(
      `${commit.slice(0, 7)} and \`${branch}\` have no history in common.`,
      'Rebase the branch onto the one it should merge into.',
    )
  }
}

/** A group holds its own pull request and those ahead of it in the queue, of which GitHub names none. */
async function distrustOf(
  session: Session,
  group: MergeGroup,
  pull: Pull | undefined,
): Promise<string | undefined> {
  const named = readQueueBranch(group.head_ref)
  if (!named || (await compare(session, named.baseBranch, group.base_sha)).mergeBase !== group.base_sha) {
    return `The merge group holds other pull requests, which may come from forks. ${FROM_FORK}`
  }
  return pull?.isFromFork ? FROM_FORK : undefined
}

async function permit(
  { settings, hasSandbox }: Context,
  job: JobOf<'check'>,
  distrust: () => Promise<string | undefined>,
): Promise<CheckTask['benchmarks']> {
  if (!isListed(settings.benchmarks, job.repository)) {
    return { unavailable: "The server's operator has not allowed benchmarks for this repository." }
  }
  const unavailable = hasSandbox ? await distrust() : 'This server has no sandbox to run benchmarks in.'
  return unavailable ? { unavailable } : true
}

/** What cannot be shown to come from this repository counts as a fork's. */
function forkOf(pull: Pull | undefined, baseTip: string): CheckTask['fork'] {
  return pull && !pull.isFromFork ? undefined : { baseTip, labels: pull?.labels ?? [] }
}

/** What to compare, and whether its code may run, from what GitHub says now. */
export async function readChange(
  context: Context,
  session: Session,
  job: JobOf<'check'>,
): Promise<CheckTask> {
  const { subject, head } = job
  if ('mergeGroup' in subject) {
    const { base_sha: base, head_ref: branch } = subject.mergeGroup
    const named = readQueueBranch(branch)
    const pull = named && (await readPull(session, job, named.pullRequest))
    const benchmarks = await permit(context, job, () => distrustOf(session, subject.mergeGroup, pull))
    return { kind: 'check', base, head, benchmarks, fork: forkOf(pull, base) }
  }
  const pull = await readPull(session, job, subject.pullRequest)
  if (pull.supersededBecause) throw new Superseded(pull.supersededBecause)
  const benchmarks = await permit(context, job, () =>
    Promise.resolve(pull.isFromFork ? FROM_FORK : undefined),
  )
  const { mergeBase: base, baseTip } = await compare(session, pull.baseBranch, head)
  return { kind: 'check', base, head, benchmarks, fork: forkOf(pull, baseTip) }
}
