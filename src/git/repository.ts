import { existsSync } from 'node:fs'
import { realpath } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import type { FileChange } from '../model/change.js'
import { PacegateError } from '../model/errors.js'
import { blobSizes, readBlobs } from './blobs.js'
import { askGit, git, gitFailure, gitRecords, tryGit } from './command.js'
import { runDiff } from './diff.js'
import type { Entry } from './entry.js'
import { overrideRefusal } from './ownership.js'
import { PartialClone } from './partial-clone.js'

/** Git's refusal of another user's repository ends with the command that would allow it. */
const DISTRUSTED = /safe\.directory (.+)/

export class Repository {
  private partial: Promise<PartialClone | undefined> | undefined

  constructor(
    /** The top of the working tree; for a bare repository, its own folder. */
    readonly root: string,
    /** The folder it was opened in, from the root; empty at the root. */
    readonly folder: string,
    readonly traits: { bare: boolean; hash: string; gitDir: string; commonDir: string },
  ) {}

  partialClone(): Promise<PartialClone | undefined> {
    return (this.partial ??= PartialClone.of(this.root))
  }

  /** The commit that a branch, tag or id names, if any. */
  async find(ref: string): Promise<string | undefined> {
    if (ref.startsWith('-')) return undefined
    const id = await askGit(this.root, ['rev-parse', '--verify', '--quiet', `${ref}^{commit}`])
    return id && /^[0-9a-f]+$/.test(id) ? id : undefined
  }

  /** Also finds a branch that so far exists only on `origin`, as in most CI checkouts. */
  async resolve(ref: string): Promise<string> {
    const commit = (await this.find(ref)) ?? (await this.find(`refs/remotes/origin/${ref}`))
    if (commit) return commit
    throw new PacegateError(
      `Unknown ref "${ref}": this repository has no such branch, tag or commit.`,
      this.isShallow()
        ? 'The clone is shallow. Fetch the ref and its history, for instance with `git fetch --unshallow origin`.'
        : 'Check the spelling with `git branch --all`, or fetch it with `git fetch origin`.',
    )
  }

  async hasCommit(commit: string): Promise<boolean> {
    const partial = await this.partialClone()
    return partial ? partial.hasCommit(commit) : (await this.find(commit)) !== undefined
  }

  isShallow(): boolean {
    return existsSync(join(this.traits.commonDir, 'shallow'))
  }

  /** Undefined when the history at hand has none. Several heads stand for their merge. */
  mergeBase(base: string, ...heads: string[]): Promise<string | undefined> {
    return askGit(this.root, ['merge-base', '--', base, ...heads])
  }

  /** Read from the commit itself, so that it works at the edge of a shallow clone. */
  async parents(commit: string): Promise<string[]> {
    const [header = ''] = (await git(this.root, ['cat-file', 'commit', commit])).toString().split('\n\n')
    return header
      .split('\n')
      .flatMap((line) => (line.startsWith('parent ') ? line.slice('parent '.length) : []))
  }

  /** In ISO 8601. */
  async commitDate(commit: string): Promise<string> {
    const text = (await git(this.root, ['cat-file', 'commit', commit])).toString()
    return new Date(Number(/^committer .* (\d{1,12}) [-+]\d+$/m.exec(text)?.[1] ?? 0) * 1000).toISOString()
  }

  async listFiles(commit: string): Promise<Entry[]> {
    const partial = await this.partialClone()
    await partial?.fetchTrees([commit])
    const records = await gitRecords(this.root, ['ls-tree', '-r', '-z', '--full-tree', commit])
    const entries = records.map((record) => {
      const tab = record.indexOf('\t')
      return {
        path: record.slice(tab + 1),
        mode: record.slice(0, 6),
        id: record.slice(record.indexOf(' ', 7) + 1, tab),
      }
    })
    await partial?.addSide(commit, entries)
    return entries
  }

  async blobSizes(ids: readonly string[]): Promise<Map<string, number>> {
    await (await this.partialClone())?.fetchBlobs(ids)
    return blobSizes(this.root, ids)
  }

  async *readBlobs(ids: readonly string[]): AsyncGenerator<{ id: string; bytes: Buffer }> {
    await (await this.partialClone())?.fetchBlobs(ids)
    yield* readBlobs(this.root, ids)
  }

  async diff(base: string, head: string): Promise<FileChange[]> {
    const partial = await this.partialClone()
    for (const side of [base, head]) if (partial && !partial.knows(side)) await this.listFiles(side)
    return runDiff(this.root, ['diff-tree', '-r'], [base, head], await partial?.prepareDiff())
  }

  /** Writes a commit's files into an empty folder, with no hooks, filters or export attributes. Returns its submodules, left empty. */
  async exportTree(commit: string, directory: string): Promise<Entry[]> {
    const { writeEntries } = await import('./export.js')
    const entries = await this.listFiles(commit)
    await (await this.partialClone())?.fetchBlobs(entries.map(({ id }) => id))
    return writeEntries(this.root, entries, directory)
  }
}

/** Undefined for a folder outside git. */
export async function findRepository(directory: string): Promise<Repository | undefined> {
  const cwd = await realpath(directory).catch(() => {
    throw new PacegateError(`The folder ${resolve(directory)} does not exist.`, 'Check the path.')
  })
  const questions = [
    '--is-inside-work-tree',
    '--show-object-format',
    '--absolute-git-dir',
    '--git-common-dir',
  ]
  const ask = () => tryGit(cwd, ['rev-parse', ...questions, '--show-cdup', '--show-prefix'])
  const first = await ask()
  const { status, stdout, stderr } =
    DISTRUSTED.test(first.stderr) && overrideRefusal(cwd) ? await ask() : first
  if (stderr.includes('not a git repository')) return undefined
  const distrusted = DISTRUSTED.exec(stderr)?.[1]
  if (distrusted) {
    throw new PacegateError(
      `Git does not trust the repository at ${distrusted}, because another user owns it.`,
      `Run as its owner, or if you trust them, run \`git config --global --add safe.directory ${distrusted}\`.`,
    )
  }
  if (status !== 0) throw gitFailure('rev-parse', stderr)
  const [inside, hash = '', gitDir = '', common = '', up = '', prefix = ''] = stdout.toString().split('\n')
  const traits = { bare: inside !== 'true', hash, gitDir, commonDir: resolve(cwd, common) }
  if (traits.bare) return new Repository(resolve(gitDir), '', traits)
  return new Repository(resolve(cwd, up), prefix.replace(/\/$/, ''), traits)
}

export async function openRepository(directory: string): Promise<Repository> {
  const repository = await findRepository(directory)
  if (repository) return repository
  throw new PacegateError(
    `${resolve(directory)} is not inside a git repository, so there is no base to compare with.`,
    'Run this in a git checkout, or use `pacegate scan` to analyse a folder without git.',
  )
}
