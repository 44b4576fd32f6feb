import { readArtifact, type Artifact } from './artifacts.js'
import { describeFailure, type Problem } from './failures.js'
import { categoryKey } from './markers.js'
import type { GitHubRepository } from './repository.js'

export const BASELINE_FILE = 'baseline.bin'

const MAX_BASELINE_BYTES = 200_000_000
const MAX_RUNS_CHECKED = 3

interface Search {
  repository: GitHubRepository
  repositoryId: number
  category: string | undefined
  commit: string
  /** Without a baseline for the commit, settle for this branch's newest. It serves to carry the history on. */
  orNewestOf?: string
  fetch: typeof fetch
}

export function baselineName(category: string | undefined, commit: string): string {
  return `pacegate-baseline-v1-${categoryKey(category)}-${commit}`
}

/** Forks' uploads share the listing, under any name and from a branch of any name. Newest first. */
async function listCandidates(search: Search, filter: { name?: string }): Promise<Artifact[]> {
  const { repository, repositoryId, category } = search
  const { octokit, owner, repo } = repository
  const route = 'GET /repos/{owner}/{repo}/actions/artifacts'
  const { data } = await octokit.request(route, { owner, repo, per_page: 100, ...filter })
  return data.artifacts
    .filter(
      ({ name, expired, workflow_run: run }) =>
        !expired &&
        run?.repository_id === repositoryId &&
        run.head_repository_id === repositoryId &&
        name === baselineName(category, run.head_sha ?? ''),
    )
    .sort((a, b) => b.id - a.id)
}

async function firstFromPush({ repository }: Search, candidates: Artifact[]): Promise<Artifact | undefined> {
  const { octokit, owner, repo } = repository
  for (const artifact of candidates.slice(0, MAX_RUNS_CHECKED)) {
    const route = 'GET /repos/{owner}/{repo}/actions/runs/{run_id}'
    const { data } = await octokit.request(route, { owner, repo, run_id: artifact.workflow_run?.id ?? 0 })
    if (data.event === 'push') return artifact
  }
  return undefined
}

async function findArtifact(search: Search): Promise<Artifact | undefined> {
  const name = baselineName(search.category, search.commit)
  const exact = await firstFromPush(search, await listCandidates(search, { name }))
  if (exact ?? !search.orNewestOf) return exact
  const recent = await listCandidates(search, {})
  return firstFromPush(
    search,
    recent.filter(({ workflow_run: run }) => run?.head_branch === search.orNewestOf),
  )
}

/** The baseline that a push run of this very repository stored. It only saves time, so a failure is a notice. */
export async function downloadBaseline(
  search: Search,
): Promise<{ baseline?: Uint8Array; problems: Problem[] }> {
  try {
    const artifact = await findArtifact(search)
    if (!artifact) return { problems: [] }
    const download = { files: [BASELINE_FILE], maxBytes: MAX_BASELINE_BYTES, fetch: search.fetch }
    const [baseline] = await readArtifact(search.repository, artifact, download)
    return { baseline, problems: [] }
  } catch (error) {
    const { message } = describeFailure('read the baseline artifact', 'actions: read', error)
    return { problems: [{ level: 'notice', message: `${message} The baseline is rebuilt from git.` }] }
  }
}
