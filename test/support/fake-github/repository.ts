import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { createFolder } from '../git-repo.js'
import type { User } from './types.js'

export interface Comment {
  id: number
  user: User
  body: string
}

export interface InlineComment extends Comment {
  path: string
  line: number
  start_line?: number
  commit_id: string
  in_reply_to_id?: number
  resolved?: boolean
}

export interface Pull {
  number: number
  state: 'open' | 'closed'
  labels: string[]
  baseRef: string
  baseSha: string
  headRef: string
  headSha: string
  headRepository: { id: number; full_name: string }
  comments: Comment[]
  reviews: Comment[]
  inline: InlineComment[]
}

export interface Run {
  id: number
  event: string
  head_sha: string
  head_branch: string
  head_repository: { id: number; full_name: string }
}

export interface Artifact {
  id: number
  name: string
  run: Run
  zip: Buffer
  digest: string
  size: number
  expired: boolean
}

let lastId = 1000
export const nextId = () => ++lastId

export const digestOf = (bytes: Buffer) => `sha256:${createHash('sha256').update(bytes).digest('hex')}`

/** A private repository: real git data, and all that GitHub keeps beside it. */
export class FakeRepository {
  readonly id = nextId()
  readonly fullName: string
  /** A bare repository. Push to it by this path. */
  readonly gitDir: string
  readonly pulls: Pull[] = []
  readonly runs: Run[] = []
  readonly artifacts: Artifact[] = []
  readonly analyses: { id: string; ref: string; commit: string; log; errors: string[] }[] = []
  codeScanning = { enabled: true, processingErrors: [] as string[] }
  /** Files whose diff GitHub declines to show, as it does with huge ones. */
  readonly unshownPaths = new Set<string>()

  constructor(fullName: string, gitDir?: string) {
    this.fullName = fullName
    this.gitDir = gitDir ?? createFolder()
    if (!gitDir) this.git('init', '--quiet', '--bare', '--initial-branch=main')
  }

  git(...args: string[]): string {
    const settings = ['user.name=GitHub', 'user.email=noreply@example.com', 'core.quotePath=false']
    const options = { cwd: this.gitDir, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 } as const
    return execFileSync(
      'git',
      [...settings.flatMap((setting) => ['-c', setting]), ...args],
      options,
    ).trimEnd()
  }

  get identity() {
    return { id: this.id, full_name: this.fullName }
  }

  openPull({ head, base = 'main', fork = false }: { head: string; base?: string; fork?: boolean }): Pull {
    const pull: Pull = {
      number: this.pulls.length + 1,
      state: 'open',
      labels: [],
      baseRef: base,
      baseSha: this.git('rev-parse', base),
      headRef: head,
      headSha: '',
      headRepository: fork ? { id: nextId(), full_name: 'outsider/fork' } : this.identity,
      comments: [],
      reviews: [],
      inline: [],
    }
    this.pulls.push(pull)
    this.synchronize(pull)
    return pull
  }

  /** Follows a push to the head branch. */
  synchronize(pull: Pull): void {
    pull.headSha = this.git('rev-parse', pull.headRef)
    this.git('update-ref', `refs/pull/${pull.number}/head`, pull.headSha)
  }

  merge(base: string, head: string, message: string): string {
    return this.git(
      'commit-tree',
      this.git('merge-tree', '--write-tree', base, head),
      '-p',
      base,
      '-p',
      head,
      '-m',
      message,
    )
  }

  /** The commit that a `pull_request` run checks out. */
  testMerge(pull: Pull): string {
    const commit = this.merge(pull.baseRef, pull.headSha, 'Test merge')
    this.git('update-ref', `refs/pull/${pull.number}/merge`, commit)
    return commit
  }

  /** The `merge_group` of each pull request, queued in this order. Each is built on the one ahead of it. */
  enqueue(...pulls: Pull[]) {
    let tip = this.git('rev-parse', pulls[0].baseRef)
    return pulls.map(({ number, baseRef, headRef, headSha }) => {
      const base_sha = tip
      const head_ref = `refs/heads/gh-readonly-queue/${baseRef}/pr-${number}-${base_sha}`
      tip = this.merge(base_sha, headSha, `Merge pull request #${number} from ${headRef}`)
      this.git('update-ref', head_ref, tip)
      return { base_sha, base_ref: `refs/heads/${baseRef}`, head_sha: tip, head_ref }
    })
  }

  /** As the API and webhooks give it. */
  describePull(pull: Pull) {
    return {
      number: pull.number,
      state: pull.state,
      labels: pull.labels.map((name) => ({ name })),
      base: { ref: pull.baseRef, sha: pull.baseSha, repo: this.identity },
      head: {
        ref: pull.headRef,
        sha: pull.headSha,
        label: `${pull.headRepository.full_name.split('/')[0]}:${pull.headRef}`,
        repo: pull.headRepository,
      },
    }
  }

  addRun(run: Omit<Run, 'id' | 'head_repository'> & Partial<Run>): Run {
    const added = { id: nextId(), head_repository: this.identity, ...run }
    this.runs.push(added)
    return added
  }

  addArtifact(run: Run, name: string, zip: Buffer): Artifact {
    const artifact = { id: nextId(), name, run, zip, digest: digestOf(zip), size: zip.length, expired: false }
    this.artifacts.push(artifact)
    return artifact
  }
}
