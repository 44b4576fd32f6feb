import { readdir, readFile } from 'node:fs/promises'
import { join, posix } from 'node:path'
import { compileGlobs } from '../../config/glob.js'

export const INSTALLED_FOLDERS = new Set(['node_modules', '.venv', 'venv', '.git'])

/** The files of a checkout, from its root, without what is installed in it. */
export async function listTree(root: string, folder = ''): Promise<string[]> {
  const entries = await readdir(join(root, folder), { withFileTypes: true })
  const nested = await Promise.all(
    entries.map(async (entry) => {
      const path = posix.join(folder, entry.name)
      if (!entry.isDirectory()) return [path]
      return INSTALLED_FOLDERS.has(entry.name) ? [] : listTree(root, path)
    }),
  )
  return nested.flat()
}

/** Git may have changed the line ends of the working copy. */
async function readLock(file: string): Promise<string | undefined> {
  return (await readFile(file, 'latin1').catch(() => undefined))?.replaceAll('\r\n', '\n')
}

/** Those of `paths` that are lock files and differ between two checkouts. */
export async function differingLocks(
  globs: string[],
  paths: string[],
  roots: [string, string],
): Promise<string[]> {
  const locks = [...new Set(paths.filter(compileGlobs(globs)))]
  const differs = async (path: string) =>
    (await readLock(join(roots[0], path))) !== (await readLock(join(roots[1], path)))
  const verdicts = await Promise.all(locks.map(differs))
  return locks.filter((_, index) => verdicts[index])
}

/** A lock file speaks for its own folder and all below, so one package's lock leaves its neighbours alone. */
export function governs(lock: string, path: string): boolean {
  const folder = posix.dirname(lock).replace(/(^|\/)(requirements|gradle|vendor)$/, '')
  return folder === '.' || folder === '' || path.startsWith(`${folder}/`)
}
