import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { join, posix } from 'node:path'
import { isWithin } from '../model/paths.js'
import { askGit, gitRecords } from './command.js'
import { MODES, type Entry } from './entry.js'
import { findRepository, type Repository } from './repository.js'
import type { Snapshot } from './snapshot.js'

/** A submodule's entry in the repository that holds it. */
export interface Pointer {
  parent: Repository
  /** Null for the parent's working tree. */
  commit: string | null
  entry: Entry
  /** From the root of the outermost repository. */
  path: string
}

const isSubmodule = ({ mode }: Entry) => mode === MODES.submodule

function pointerAt(snapshot: Snapshot, path: string): string | undefined {
  const entry = snapshot.entries.get(path)
  return entry && isSubmodule(entry) ? entry.id : undefined
}

/** A clone that was never added to the index has no pointer, and is no part of the change. */
function submodulesOf({ traits }: Repository, snapshot: Snapshot): Entry[] {
  const none = createHash(traits.hash).digest('hex')
  return [...snapshot.entries.values()].filter((entry) => isSubmodule(entry) && entry.id !== none)
}

/** The submodules that differ between the sides. On disk, another checked-out commit or an edit counts too. */
export async function movedSubmodules(
  repository: Repository,
  base: Snapshot,
  head: Snapshot,
): Promise<string[]> {
  const paths = new Set(
    [base, head].flatMap((side) => submodulesOf(repository, side)).map(({ path }) => path),
  )
  if (paths.size === 0) return []
  const literal = [...paths].map((path) => `:(literal)${path}`)
  const touched = head.commit
    ? []
    : await gitRecords(repository.root, [
        'diff-files',
        '--name-only',
        '--ignore-submodules=untracked',
        '-z',
        '--',
        ...literal,
      ])
  return [...paths].filter(
    (path) => touched.includes(path) || pointerAt(base, path) !== pointerAt(head, path),
  )
}

/** Each submodule of either side, with the names that lead into it: its folder's, and those of links to it. */
export async function submoduleNames(
  repository: Repository,
  base: Snapshot,
  head: Snapshot,
): Promise<Map<string, string[]>> {
  const paths = [base, head].flatMap((side) => submodulesOf(repository, side)).map(({ path }) => path)
  const names = new Map(paths.map((path) => [path, [posix.basename(path)]]))
  const links = names.size > 0 ? [...head.entries.values()].filter(({ mode }) => mode === MODES.symlink) : []
  const targets = await Promise.all(links.map((link) => head.bytes(link)))
  for (const [index, link] of links.entries()) {
    const target = posix.join(posix.dirname(link.path), String(targets[index]))
    for (const [path, known] of names) if (isWithin(target, path)) known.push(posix.parse(link.path).name)
  }
  return names
}

/** What `.gitmodules` says of a submodule. */
export async function declarationOf({
  parent,
  commit,
  entry,
}: Pointer): Promise<{ name?: string; url?: string }> {
  const source = commit ? ['--blob', `${commit}:.gitmodules`] : ['--file', '.gitmodules']
  const listed = (await askGit(parent.root, ['config', '-z', ...source, '--list'])) ?? ''
  const settings = new Map(listed.split('\0').map((record) => record.split('\n', 2) as [string, string]))
  for (const [key, value] of settings) {
    const name = /^submodule\.(.+)\.path$/.exec(key)?.[1]
    if (name && value === entry.path) return { name, url: settings.get(`submodule.${name}.url`) }
  }
  return {}
}

async function openAt(directory: string): Promise<Repository | undefined> {
  const found = await findRepository(directory).catch(() => undefined)
  // Git looks upwards from a folder that is no repository.
  return found?.root === directory ? found : undefined
}

export function checkedOut({ parent, entry }: Pointer): Promise<Repository | undefined> {
  const directory = join(parent.root, entry.path)
  return existsSync(join(directory, '.git')) ? openAt(directory) : Promise.resolve(undefined)
}

/** Where git keeps a submodule, even after it was moved or removed. */
export async function storedAs(
  { traits }: Repository,
  name: string | undefined,
): Promise<Repository | undefined> {
  if (name === undefined || name.split(/[/\\]/).includes('..')) return undefined
  return (
    (await openAt(join(traits.gitDir, 'modules', name))) ?? openAt(join(traits.commonDir, 'modules', name))
  )
}

/**
 * The submodules of the working tree that are not checked out, or that stayed behind when the change moved
 * their pointer, as they do after `git switch`.
 */
export async function laggingSubmodules(
  repository: Repository,
  base: Snapshot,
  head: Snapshot,
): Promise<Pointer[]> {
  const lagging: Pointer[] = []
  async function visit(pointer: Pointer, isMoved: boolean, baseId?: string): Promise<void> {
    const nested = await checkedOut(pointer)
    const commit = await nested?.find('HEAD')
    const { id } = pointer.entry
    const isAhead = async () =>
      baseId && commit && commit !== baseId && (await nested?.mergeBase(id, commit)) === id
    if (!nested || !commit || (isMoved && commit !== id && !(await isAhead()))) {
      lagging.push(pointer)
      return
    }
    for (const entry of (await nested.listFiles(commit)).filter(isSubmodule)) {
      const path = posix.join(pointer.path, entry.path)
      await visit({ parent: nested, commit, entry, path }, baseId ? commit !== baseId : isMoved)
    }
  }
  for (const entry of submodulesOf(repository, head)) {
    const baseId = pointerAt(base, entry.path)
    await visit({ parent: repository, commit: null, entry, path: entry.path }, baseId !== entry.id, baseId)
  }
  return lagging
}
