import { PacegateError } from '../model/errors.js'
import { hasBinaryName } from '../model/paths.js'
import { askGit, git, type GitOptions } from './command.js'
import type { Entry } from './entry.js'
import { connectionTo, transfer, type Source } from './transfer.js'

/** Stands for the working tree where a side is named by its commit. */
export const INDEX = '--indexed-objects'

const PROMISOR_KEYS = '^(extensions\\.partialclone|remote\\..*\\.(promisor|partialclonefilter))$'

const lentSources = new Map<string, Source>()

/** From now on, this process fetches what the clone at `root` lacks from that remote with these credentials. */
export function lendSource(root: string, source: Source): void {
  lentSources.set(root, source)
}

/** The remotes that have promised the objects which the clone left out. */
async function promisors(root: string): Promise<string[]> {
  const config = await askGit(root, ['config', '--type=bool-or-str', '--get-regexp', PROMISOR_KEYS])
  const names = (config?.split('\n') ?? []).flatMap((line) => {
    const [, remote, value = 'false'] = /^(?:remote\.(.+)\.|extensions\.)\w+ (.+)/.exec(line) ?? []
    return value === 'false' ? [] : (remote ?? value)
  })
  return [...new Set(names)]
}

/**
 * A clone made with `--filter`, as a sparse checkout is. Left to itself, git would fetch each missing object
 * when it meets it. This learns what each side lacks, and fetches all of it when the first blob is needed.
 */
export class PartialClone {
  private readonly sides = new Map<string, readonly Entry[]>()
  private readonly missing = new Set<string>()
  private fetching = Promise.resolve()

  private constructor(
    private readonly root: string,
    private readonly sources: Source[],
  ) {}

  /** Undefined for a whole clone, and where the user has told git to fetch nothing on demand. */
  static async of(root: string): Promise<PartialClone | undefined> {
    if (/^(1|true|yes|on)$/i.test(process.env.GIT_NO_LAZY_FETCH ?? '')) return undefined
    const lent = lentSources.get(root)
    const sources = (await promisors(root)).map((remote) => (remote === lent?.remote ? lent : { remote }))
    return sources.length > 0 ? new PartialClone(root, sources) : undefined
  }

  /** Asked in any other way, git would fetch the commit with its whole history. */
  async hasCommit(commit: string): Promise<boolean> {
    const flags = ['--no-walk', '--ignore-missing', '--missing=allow-any']
    return !!(await askGit(this.root, ['rev-list', ...flags, '--end-of-options', commit]))
  }

  /** A tree comes with all the trees below it. */
  async fetchTrees(commits: readonly string[]): Promise<void> {
    await this.fetch(await this.listMissing(['--filter=blob:none', ...commits]))
  }

  knows(side: string): boolean {
    return this.sides.has(side)
  }

  async addSide(side: string, entries: readonly Entry[]): Promise<void> {
    if (this.knows(side)) return
    for (const id of await this.listMissing([side])) this.missing.add(id)
    this.sides.set(side, entries)
  }

  /** Fetches these, and with them all that a run reads of the known sides. */
  fetchBlobs(ids: readonly string[] = []): Promise<void> {
    return (this.fetching = this.fetching.then(async () => {
      if (this.missing.size === 0) return
      const wanted = new Set([...ids, ...this.neededIds()].filter((id) => this.missing.has(id)))
      await this.fetch([...wanted])
      for (const id of wanted) this.missing.delete(id)
    }))
  }

  /** Readies a diff of the known sides. Git may still fetch a `.gitattributes` of the checkout by itself. */
  async prepareDiff(): Promise<GitOptions> {
    await this.fetchBlobs()
    const source = this.sources.find(({ token }) => token)
    return source ? connectionTo(this.root, source) : {}
  }

  /** Images and the like are never opened, so only a diff needs them, and only where the sides differ. */
  private neededIds(): string[] {
    const entries = [...this.sides.values()].flat().filter(({ id }) => this.missing.has(id))
    const keyOf = ({ mode, id, path }: Entry) => `${mode} ${id} ${path}`
    const counts = new Map<string, number>()
    for (const key of entries.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1)
    return entries
      .filter((entry) => !hasBinaryName(entry.path) || counts.get(keyOf(entry)) !== this.sides.size)
      .map(({ id }) => id)
  }

  private async listMissing(what: string[]): Promise<string[]> {
    const flags = ['--objects', '--no-walk', '--single-worktree', '--missing=print', '--quiet']
    const listed = await git(this.root, ['rev-list', ...flags, ...what, '--'])
    return listed.toString().match(/(?<=^\?)[0-9a-f]+/gm) ?? []
  }

  private async fetch(ids: string[]): Promise<void> {
    if (ids.length === 0) return
    // With negotiation, the server would take the commits at hand as proof that their objects are here.
    const options = { flags: ['--filter=blob:none'], settings: { 'fetch.negotiationAlgorithm': 'noop' } }
    const failures = []
    for (const source of this.sources) {
      const failure = await transfer(this.root, source, ids, options)
      if (failure === undefined) return
      failures.push(failure)
    }
    throw new PacegateError(
      `Could not fetch the files that this partial clone lacks: ${failures.join('\n')}`,
      'Check that the remote can be reached and read (`contents: read` in a workflow), or clone without `--filter`.',
    )
  }
}
