import type { Annotation } from '../../../src/github/annotations.js'
import type { GitHubRepository } from '../../../src/github/repository.js'
import { library } from '../library.js'
import type { Connect } from './access.js'

const NAME = 'Pacegate'
const CHECK_RUN = '/repos/{owner}/{repo}/check-runs/{check_run_id}'
const ANNOTATIONS_PER_REQUEST = 50
const MAX_ANNOTATIONS = 1000

export interface Listed {
  id: number
  status: string
  /** From `subjectKey`. */
  subject: string
  /** The job that created it. */
  creator: string
}

export interface Ending {
  conclusion: 'success' | 'failure' | 'neutral' | 'cancelled'
  title: string
  summary: string
  text?: string
  annotations?: Annotation[]
}

interface Commit {
  repository: GitHubRepository
  appId: number
  head: string
}

/** The app's own check runs on a commit. */
export async function listCheckRuns({ repository, appId, head }: Commit): Promise<Listed[]> {
  const { octokit, owner, repo } = repository
  const filter = { check_name: NAME, app_id: appId, filter: 'all' } as const
  const runs = await library.listAll(async (paging) => {
    const route = 'GET /repos/{owner}/{repo}/commits/{ref}/check-runs'
    const { data, headers } = await octokit.request(route, { owner, repo, ref: head, ...filter, ...paging })
    return { data: data.check_runs, headers }
  })
  return runs.flatMap(({ id, status, external_id: externalId }) => {
    const [version, subject, creator] = externalId?.split(':') ?? []
    return version === 'v1' && subject && creator ? { id: Number(id), status, subject, creator } : []
  })
}

/** Returns the id of the new check run. */
export async function queueCheckRun(commit: Commit, subject: string, creator: string): Promise<number> {
  const { octokit, owner, repo } = commit.repository
  const run = { name: NAME, head_sha: commit.head, external_id: `v1:${subject}:${creator}` }
  let id = 0
  await library.createOnce(
    async (request) => {
      const route = 'POST /repos/{owner}/{repo}/check-runs'
      id = Number((await octokit.request(route, { owner, repo, ...run, status: 'queued', request })).data.id)
    },
    async () => {
      id = (await listCheckRuns(commit)).find((listed) => listed.creator === creator)?.id ?? 0
      return id !== 0
    },
  )
  return id
}

function toGitHub({ severity, path, startLine, endLine, title, message }: Annotation) {
  const level = severity === 'error' ? ('failure' as const) : severity
  return { annotation_level: level, path, start_line: startLine, end_line: endLine, title, message }
}

export class CheckRun {
  constructor(
    private readonly connect: Connect,
    private readonly id: number,
  ) {}

  async read(): Promise<{ isCompleted: boolean; annotations: number }> {
    const { octokit, owner, repo } = await this.connect()
    const { data } = await octokit.request(`GET ${CHECK_RUN}`, { owner, repo, check_run_id: this.id })
    return { isCompleted: data.status === 'completed', annotations: data.output.annotations_count }
  }

  start(): Promise<void> {
    return this.update({ status: 'in_progress', started_at: new Date().toISOString() })
  }

  /** GitHub appends annotations, so those of an interrupted attempt or an unanswered request are not sent again. */
  async finish({ conclusion, annotations = [], ...output }: Ending): Promise<void> {
    const all = annotations.slice(0, MAX_ANNOTATIONS).map(toGitHub)
    let sent = all.length > 0 ? (await this.read()).annotations : 0
    const ending = { status: 'completed', conclusion, completed_at: new Date().toISOString() }
    do {
      const batch = all.slice(sent, sent + ANNOTATIONS_PER_REQUEST)
      sent += batch.length
      const isLast = sent >= all.length
      await library.createOnce(
        (request) =>
          this.update({ ...(isLast && ending), output: { ...output, annotations: batch }, request }),
        async () => {
          const now = await this.read()
          return isLast ? now.isCompleted : now.annotations >= sent
        },
      )
    } while (sent < all.length)
  }

  private async update(changes: object): Promise<void> {
    const { octokit, owner, repo } = await this.connect()
    await octokit.request(`PATCH ${CHECK_RUN}`, { owner, repo, check_run_id: this.id, ...changes })
  }
}
