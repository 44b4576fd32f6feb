import type { GitHubRepository } from '../../../src/github/repository.js'
import type { CommitJob } from '../jobs/job.js'

export interface Pull {
  head: string
  baseBranch: string
  isFromFork: boolean
  labels: string[]
  /** Why the job's commit needs no check any more. */
  supersededBecause: string | undefined
}

/** Webhooks arrive in any order, so only GitHub can say which head is the newest. */
export async function readPull(repository: GitHubRepository, job: CommitJob, number: number): Promise<Pull> {
  const { octokit, owner, repo } = repository
  const route = 'GET /repos/{owner}/{repo}/pulls/{pull_number}'
  const { state, head, base, labels } = (await octokit.request(route, { owner, repo, pull_number: number }))
    .data
  // A deleted fork has no repository.
  const source = head.repo as typeof head.repo | null
  const moved =
    head.sha === job.head ? undefined : `The pull request has moved on to ${head.sha.slice(0, 7)}.`
  return {
    head: head.sha,
    baseBranch: base.ref,
    isFromFork: source?.id !== job.repository.id,
    labels: labels.map(({ name }) => name),
    supersededBecause: state === 'open' ? moved : 'The pull request is closed.',
  }
}
