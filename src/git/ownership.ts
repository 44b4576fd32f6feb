import { existsSync, realpathSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'

type Location = Record<string, string>

let workspace: string | undefined
const locations = new Map<string, Location>()

/** From now on, this process's git calls use the repositories in `folder`, whoever owns them. */
export function trustWorkspace(folder: string): void {
  workspace = realpathSync.native(folder)
}

/**
 * For a folder whose repository git has refused: true if that lies in the workspace, and will now be accepted.
 * Git checks the owner only of a repository that it has to search for, so it is named outright. `safe.directory`
 * would not do: before 2.38, git takes it only from the system's or the user's config file.
 */
export function overrideRefusal(cwd: string): boolean {
  if (workspace === undefined) return false
  for (let root = cwd; join(root, sep).startsWith(join(workspace, sep)); root = dirname(root)) {
    const gitDir = join(root, '.git')
    if (existsSync(gitDir)) {
      const location = { GIT_DIR: gitDir, GIT_WORK_TREE: root }
      // Git keeps the repositories of submodules inside their parent's.
      const isStored = relative(root, cwd).split(sep)[0] === '.git'
      locations.set(root, location).set(cwd, isStored ? { GIT_DIR: cwd } : location)
      return true
    }
    if (root === workspace) break
  }
  return false
}

/** The variables for a git call in this folder. */
export function trustedLocation(cwd: string): Location | undefined {
  return locations.get(cwd)
}
