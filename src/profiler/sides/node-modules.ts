import { existsSync } from 'node:fs'
import { mkdir, readdir, realpath, stat, symlink } from 'node:fs/promises'
import { isAbsolute, join, relative, sep } from 'node:path'

/** Where a link to `target` must point on this side: a workspace package is the side's own copy. */
function ownTarget(target: string, from: string, to: string): string {
  const path = relative(from, target)
  const parts = path.split(sep)
  return isAbsolute(path) || parts[0] === '..' || parts.includes('node_modules') ? target : join(to, path)
}

/**
 * Gives the checkout `to` the packages installed in `from`. Each package gets a link of its own, because a link
 * to the whole folder would bring along workspace links that lead back into `from`.
 */
export async function linkPackages(from: string, to: string, folder: string): Promise<void> {
  await mkdir(join(to, folder), { recursive: true })
  const link = async (name: string) => {
    const path = join(folder, name)
    const target = await realpath(join(from, path)).catch(() => undefined)
    if (target === undefined || !(await stat(target)).isDirectory()) return
    if (name.startsWith('@')) return linkPackages(from, to, path)
    const own = ownTarget(target, from, to)
    // Junctions need no privileges on Windows; elsewhere the type is ignored.
    if (existsSync(own)) await symlink(own, join(to, path), 'junction')
  }
  await Promise.all((await readdir(join(from, folder))).map(link))
}
