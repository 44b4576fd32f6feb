import { acceptGate } from '../compare/gate.js'
import { hasLabel } from '../model/labels.js'
import type { Report } from '../model/report.js'
import { describeFailure, type Problem } from './failures.js'
import { readPullRequest, type PullRequest } from './pull-request.js'
import type { GitHubRepository } from './repository.js'

/** The fields of a `merge_group` payload. */
export interface MergeGroup {
  /** The entry ahead in the queue; the branch's tip only for the first. */
  base_sha: string
  base_ref: string
  head_sha: string
  head_ref: string
}

/** `eventLabels` stand in when GitHub cannot be asked. */
export type LabelSource = { pullRequest: number; eventLabels?: string[] } | { mergeGroup: MergeGroup }

const QUEUE_BRANCH = /\/pr-(\d+)-[0-9a-f]+$/

/** A group adds one pull request to its base, and only its branch names that one. */
export async function pullRequestOf(repository: GitHubRepository, source: LabelSource): Promise<PullRequest> {
  if ('pullRequest' in source) return readPullRequest(repository, source.pullRequest)
  const branch = source.mergeGroup.head_ref
  const number = QUEUE_BRANCH.exec(branch)?.[1]
  if (!number) throw new Error(`the branch ${branch} names no pull request`)
  return readPullRequest(repository, Number(number))
}

/** Lets a failed gate pass if the label is there now. A re-run replays the old event, so GitHub is asked. */
export async function applyAcceptLabel(
  repository: GitHubRepository,
  report: Report,
  label: string,
  source: LabelSource,
): Promise<{ report: Report; problems: Problem[] }> {
  if (report.gate.status !== 'failed') return { report, problems: [] }
  const problems: Problem[] = []
  let isAccepted: boolean
  try {
    isAccepted = hasLabel((await pullRequestOf(repository, source)).labels, label)
  } catch (error) {
    problems.push(describeFailure('read the current labels', 'pull-requests: read', error))
    isAccepted = 'pullRequest' in source && hasLabel(source.eventLabels ?? [], label)
  }
  return { report: isAccepted ? acceptGate(report, label) : report, problems }
}
