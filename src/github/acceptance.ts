import { acceptGate } from '../compare/gate.js'
import type { Report } from '../model/report.js'
import { describeFailure, statusOf, type Problem } from './failures.js'
import { compareCommits, readPullRequest } from './pull-request.js'
import type { GitHubRepository } from './repository.js'

/** The fields of a `merge_group` payload. */
export interface MergeGroup {
  base_sha: string
  base_ref: string
  head_sha: string
  head_ref: string
}

/** `eventLabels` stand in when GitHub cannot be asked. */
export type LabelSource = { pullRequest: number; eventLabels?: string[] } | { mergeGroup: MergeGroup }

const QUEUE_BRANCH = /\/pr-(\d+)-[0-9a-f]+$/
const MERGE_SUBJECT = /^Merge pull request #(\d+)|\(#(\d+)\)$/
const MAX_GROUP_SIZE = 100

export function hasLabel(labels: string[], label: string): boolean {
  return labels.some((name) => name.toLowerCase() === label.toLowerCase())
}

/** The payload names no pull request: the branch names the last one, and commit subjects the others. */
async function groupHasLabel(
  repository: GitHubRepository,
  group: MergeGroup,
  label: string,
): Promise<boolean> {
  const isLabelled = async (number: string): Promise<boolean> => {
    const pull = await readPullRequest(repository, Number(number)).catch((error: unknown) => {
      if (statusOf(error) !== 404) throw error
    })
    return (
      !!pull?.isOpen && `refs/heads/${pull.baseBranch}` === group.base_ref && hasLabel(pull.labels, label)
    )
  }
  const last = QUEUE_BRANCH.exec(group.head_ref)?.[1]
  if (last && (await isLabelled(last))) return true
  const { subjects } = await compareCommits(repository, group.base_sha, group.head_sha)
  const numbers = subjects.flatMap((subject) => MERGE_SUBJECT.exec(subject)?.slice(1).join('') ?? [])
  for (const number of [...new Set(numbers)].slice(-MAX_GROUP_SIZE)) {
    if (number !== last && (await isLabelled(number))) return true
  }
  return false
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
