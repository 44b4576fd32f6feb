import { pullRequestOf, type LabelSource } from '../github/acceptance.js'
import { describeFailure, type Problem } from '../github/failures.js'
import type { Fork } from '../pipeline/terms.js'
import type { Job } from './job.js'

/** What cannot be shown to come from this repository counts as a fork's. */
export function isFromFork({ payload: { pull_request: pull }, repositoryId }: Job): boolean {
  return pull !== undefined && pull.head.repo?.id !== repositoryId
}

/** A pull request or its merge group, and the commit that it would merge into. */
export interface Proposal {
  source: LabelSource
  baseTip: string
}

/** Asks GitHub, since a re-run replays the old labels and a merge group does not say whose code it adds. */
export async function forkOf(
  job: Job,
  { source, baseTip }: Proposal,
): Promise<{ fork?: Fork; problem?: Problem }> {
  if ('pullRequest' in source && !isFromFork(job)) return {}
  try {
    const { headRepositoryId, labels } = await pullRequestOf(job.repository, source)
    return headRepositoryId === job.repositoryId ? {} : { fork: { baseTip, labels } }
  } catch (error) {
    return {
      fork: { baseTip, labels: 'pullRequest' in source ? (source.eventLabels ?? []) : [] },
      problem: describeFailure('read the current labels', 'pull-requests: read', error),
    }
  }
}

/** Whether benchmarks and `prepare` may run. Only `pull_request` keeps secrets and write access from a fork. */
export function benchmarkPermit(job: Job): boolean | { unavailable: string } {
  if (!job.inputs.benchmarks) return false
  if (job.eventName === 'pull_request' || !isFromFork(job)) return true
  return { unavailable: `Code from a fork is never run under \`${job.eventName}\`.` }
}
