import { acceptGate } from '../compare/gate.js'
import type { Report } from '../model/report.js'
import { describeFailure, type Problem } from './failures.js'
import { readPullRequest } from './pull-request.js'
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

export function hasLabel(labels: string[], label: string): boolean {
  return labels.some((name) => name.toLowerCase() === label.toLowerCase())
}

/** A group adds one pull request to its base, and only its branch names that one. */
async function groupHasLabel(
  repository: GitHubRepository,
  group: MergeGroup,
  label: string,
): Promise<boolean> {
  const number = QUEUE_BRANCH.exec(group.head_ref)?.[1]
  if (!number) throw new Error(`the branch ${group.head_ref} names no pull request`)
  return hasLabel((await readPullRequest(repository, Number(number))).labels, label)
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
    isAccepted =
      'mergeGroup' in source
        ? await groupHasLabel(repository, source.mergeGroup, label)
        : hasLabel((await readPullRequest(repository, source.pullRequest)).labels, label)
  } catch (error) {
    problems.push(describeFailure('read the current labels', 'pull-requests: read', error))
    isAccepted = 'pullRequest' in source && hasLabel(source.eventLabels ?? [], label)
  }
  return { report: isAccepted ? acceptGate(report, label) : report, problems }
}
