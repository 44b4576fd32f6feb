import { createHash } from 'node:crypto'
import { mkdirSync, writeFileSync } from 'node:fs'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { deflateSync } from 'node:zlib'
import type { FileChange } from '../model/change.js'
import { git, gitRecords } from './command.js'
import { runDiff } from './diff.js'
import { blobHeader, diskEntry } from './disk.js'
import { MODES, type Entry } from './entry.js'
import { INDEX } from './partial-clone.js'
import type { Repository } from './repository.js'

/** Installed packages are left out even where no .gitignore says so. */
export const INSTALLED_FOLDERS = ['node_modules', 'site-packages', '.venv', '__pycache__']

/** Tracked and untracked files. Git's index names the unchanged ones, so only the others are read. */
export async function listWorkingTree(repository: Repository): Promise<Entry[]> {
  const { root, traits } = repository
  const excluded = INSTALLED_FOLDERS.map((name) => `--exclude=${name}/`)
  const [partial, indexed, touched, untracked] = await Promise.all([
    repository.partialClone(),
    gitRecords(root, ['ls-files', '--stage', '-v', '-z']),
    gitRecords(root, ['diff-files', '--name-only', '--ignore-submodules', '-z']).then(
      (paths) => new Set(paths),
    ),
    gitRecords(root, ['ls-files', '--others', '--exclude-standard', ...excluded, '-z']),
  ])
  const entries = new Map<string, Entry | undefined>()
  for (const record of indexed) {
    const tab = record.indexOf('\t')
    const [tag, mode = '', id = ''] = record.slice(0, tab).split(' ')
    const tracked = { path: record.slice(tab + 1), mode, id }
    // `h` is assume-unchanged and `M` a conflict; `S` lies outside a sparse checkout.
    const trusted = mode === MODES.submodule || tag === 'S' || (tag === 'H' && !touched.has(tracked.path))
    entries.set(tracked.path, trusted ? tracked : diskEntry(root, tracked.path, traits.hash, tracked))
  }
  for (const path of untracked) {
    // Git lists a repository inside this one as a folder.
    const nested = {
      path: path.slice(0, -1),
      mode: MODES.submodule,
      id: createHash(traits.hash).digest('hex'),
    }
    entries.set(path, path.endsWith('/') ? nested : diskEntry(root, path, traits.hash))
  }
  const listed = [...entries.values()].filter((entry) => entry !== undefined)
  await partial?.addSide(INDEX, listed)
  return listed
}

function writeLooseObjects(folder: string, entries: Iterable<Entry>): void {
  for (const { id, local } of entries) {
    if (!local) continue
    mkdirSync(join(folder, id.slice(0, 2)), { recursive: true })
    const object = deflateSync(Buffer.concat([blobHeader(local.bytes), local.bytes]), { level: 0 })
    writeFileSync(join(folder, id.slice(0, 2), id.slice(2)), object)
  }
}

/** Stages the entries in a temporary index and object store, so that git finds renames among untracked files too. */
export async function diffWorkingTree(
  repository: Repository,
  base: string | undefined,
  entries: Entry[],
): Promise<FileChange[]> {
  const { root, traits } = repository
  await (await repository.partialClone())?.fetchBlobs()
  const scratch = await mkdtemp(join(tmpdir(), 'pacegate-index-'))
  try {
    const objects = join(scratch, 'objects')
    mkdirSync(join(objects, 'info'), { recursive: true })
    writeFileSync(join(objects, 'info/alternates'), `${join(traits.commonDir, 'objects')}\n`)
    writeLooseObjects(objects, entries)
    const options = {
      env: { GIT_INDEX_FILE: join(scratch, 'index'), GIT_OBJECT_DIRECTORY: objects },
      settings: { 'core.splitIndex': 'false', 'core.sparseCheckout': 'false' },
    }
    const input = entries.map(({ mode, id, path }) => `${mode} ${id}\t${path}\0`).join('')
    await git(root, ['update-index', '-z', '--index-info'], { ...options, input })
    const emptyTree = createHash(traits.hash).update('tree 0\0').digest('hex')
    return await runDiff(root, ['diff-index', '--cached'], [base ?? emptyTree], options)
  } finally {
    await rm(scratch, { recursive: true, force: true })
  }
}
