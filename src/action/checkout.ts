import { trustWorkspace } from '../git/ownership.js'
import { lendSource } from '../git/partial-clone.js'
import { fetchCommits } from '../git/remote.js'
import { findRepository, type Repository } from '../git/repository.js'
import type { Source } from '../git/transfer.js'
import { describeFailure } from '../github/failures.js'
import { compareCommits } from '../github/pull-request.js'
import { PacegateError } from '../model/errors.js'
import type { Job } from './job.js'
import { log } from './log.js'

const RETRY_PAUSES_MS = [1000, 4000]
/** The depth that git takes to mean all history. */
const WHOLE_HISTORY = 2 ** 31 - 1
const COMMIT_ID = /^[0-9a-f]{40,64}$/

/** The workflow's clone, usually one commit deep. Only objects are added; the working tree is left alone. */
export class Checkout {
  private constructor(
    private readonly job: Job,
    private readonly git: Repository,
    private readonly origin: Source,
  ) {}

  static async open(job: Job): Promise<Checkout> {
    // In a `container:` job the workspace belongs to the runner's user.
    trustWorkspace(job.workspace)
    const git = await findRepository(job.cwd)
    if (!git) {
      throw new PacegateError(
        `${job.cwd} is not inside a git repository.`,
        'Add `uses: actions/checkout` before this step, and check the `working-directory` input.',
      )
    }
    const origin = { remote: 'origin', token: job.inputs.token, retryPausesMs: RETRY_PAUSES_MS }
    lendSource(git.root, origin)
    return new Checkout(job, git, origin)
  }

  /** None for a commit that is not at hand. */
  async parents(commit: string): Promise<string[]> {
    return (await this.git.hasCommit(commit)) ? this.git.parents(commit) : []
  }

  async fetch(commits: string[]): Promise<void> {
    await fetchCommits(this.git, commits, { ...this.origin, depth: 1 })
    await (await this.git.partialClone())?.fetchTrees(commits)
  }

  /** Fetches head and its merge-base with `base`, which is a commit or a branch of the remote. */
  async fetchMergeBase(base: string, head: string): Promise<string> {
    // A shallow history can give a merge-base that looks right and is not.
    const asked = this.git.isShallow() || !COMMIT_ID.test(base) ? await this.askGitHub(base, head) : undefined
    if (asked) {
      await this.fetch([asked, head])
      return asked
    }
    const tip = COMMIT_ID.test(base) ? base : await this.git.resolve(`refs/remotes/origin/${base}`)
    await fetchCommits(this.git, [tip, head], { ...this.origin, depth: WHOLE_HISTORY })
    const found = await this.git.mergeBase(tip, head)
    if (found) {
      await this.fetch([found, head])
      return found
    }
    throw new PacegateError(
      `${head} and ${base} have no history in common.`,
      'Rebase the branch onto the one it should merge into.',
    )
  }

  private async askGitHub(base: string, head: string): Promise<string | undefined> {
    try {
      return (await compareCommits(this.job.repository, base, head)).mergeBase
    } catch (error) {
      log(
        `${describeFailure('ask for the merge-base', 'contents: read', error).message} Using git's history.`,
      )
      return undefined
    }
  }
}
