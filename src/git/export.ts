import { mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { PacegateError } from '../model/errors.js'
import { blobSizes, readBlobs } from './blobs.js'
import { MODES, type Entry } from './entry.js'

const UNSAFE_PATH =
  process.platform === 'win32' ? /(^|\/)(\.\.?|\.git)(\/|$)|[\\:]/i : /(^|\/)(\.\.?|\.git)(\/|$)/i

function unsafe(path: string): PacegateError {
  return new PacegateError(
    `The commit holds a path that git would refuse to check out: ${path}`,
    'Remove it from the commit.',
  )
}

function link(target: Buffer, file: string): void {
  try {
    symlinkSync(target.toString(), file)
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPERM') throw error
    // As git does where Windows allows no links.
    writeFileSync(file, target, { flag: 'wx' })
  }
}

/** Writes the entries below `directory` and returns the submodules, for which it leaves empty folders. */
export async function writeEntries(cwd: string, entries: Entry[], directory: string): Promise<Entry[]> {
  mkdirSync(directory, { recursive: true })
  const root = realpathSync(directory)
  const withMode = (mode: string) => entries.filter((entry) => entry.mode === mode)
  const submodules = withMode(MODES.submodule)
  const bad = entries.find(({ path }) => UNSAFE_PATH.test(path))
  if (bad) throw unsafe(bad.path)

  // Every folder exists before any link does, so nothing is written through a link.
  const folders = new Set([
    ...entries.map(({ path }) => dirname(path)),
    ...submodules.map(({ path }) => path),
  ])
  for (const folder of folders) mkdirSync(join(root, folder), { recursive: true })
  const files = entries.filter(({ mode }) => mode !== MODES.submodule && mode !== MODES.symlink)
  const wanted = [...files, ...withMode(MODES.symlink)]
  // Analysis reports the files whose content the clone lacks; most benchmarks run without them.
  const stored = await blobSizes(
    cwd,
    wanted.map(({ id }) => id),
  )
  const ordered = wanted.filter(({ id }) => stored.has(id))
  let index = 0
  for await (const { bytes } of readBlobs(
    cwd,
    ordered.map(({ id }) => id),
  )) {
    const { path, mode } = ordered[index++] as Entry
    if (mode === MODES.symlink) link(bytes, join(root, path))
    else writeFileSync(join(root, path), bytes, { mode: mode === MODES.executable ? 0o755 : 0o644 })
  }
  return submodules
}
