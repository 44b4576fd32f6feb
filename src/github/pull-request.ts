import { listAll, type GitHubRepository } from './repository.js'

export interface PullRequest {
  number: number
  headCommit: string
  /** Undefined once a fork is deleted. */
  headRepositoryId: number | undefined
  labels: string[]
}

interface PullRequestData {
  number: number
  head: { sha: string; repo: { id: number | bigint } | null }
  labels: { name: string }[]
}

function toPullRequest({ number, head, labels }: PullRequestData): PullRequest {
  return {
    number,
    headCommit: head.sha,
    headRepositoryId: head.repo ? Number(head.repo.id) : undefined,
    labels: labels.map(({ name }) => name),
  }
}

/** As it is now, which an event's payload may not be. */
export async function readPullRequest(
  { octokit, owner, repo }: GitHubRepository,
  number: number,
): Promise<PullRequest> {
  const route = 'GET /repos/{owner}/{repo}/pulls/{pull_number}'
  return toPullRequest((await octokit.request(route, { owner, repo, pull_number: number })).data)
}

/** The open pull requests with this head. Both are matched, since a fork can reuse a commit or a name. */
export async function findPullRequests(
  { octokit, owner, repo }: GitHubRepository,
  head: { commit: string; repositoryId: number; label?: string | undefined },
): Promise<PullRequest[]> {
  const search = async (filter: { head?: string }): Promise<PullRequest[]> => {
    const open = await listAll<PullRequestData>((paging) =>
      octokit.request('GET /repos/{owner}/{repo}/pulls', {
        owner,
        repo,
        state: 'open',
        ...filter,
        ...paging,
      }),
    )
    return open
      .filter((pull) => pull.head.sha === head.commit && pull.head.repo?.id === head.repositoryId)
      .map(toPullRequest)
  }
  const byLabel = head.label ? await search({ head: head.label }) : []
  return byLabel.length > 0 ? byLabel : search({})
}

/** The merge-base of two commits, and the subjects of the first commits that only head has. */
export async function compareCommits(
  { octokit, owner, repo }: GitHubRepository,
  base: string,
  head: string,
): Promise<{ baseTip: string; mergeBase: string; subjects: string[] }> {
  const { data } = await octokit.request('GET /repos/{owner}/{repo}/compare/{basehead}', {
    owner,
    repo,
    basehead: `${base}...${head}`,
  })
  return {
    baseTip: data.base_commit.sha,
    mergeBase: data.merge_base_commit.sha,
    subjects: data.commits.map(({ commit }) => commit.message.split('\n', 1).join('')),
  }
}
