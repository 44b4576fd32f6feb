import { existsSync, realpathSync } from 'node:fs'
import { dirname, join, sep } from 'node:path'

let workspace: string | undefined

/** From now on, this process's git calls use the repositories in `folder`, whoever owns them. */
export function trustWorkspace(folder: string): void {
  workspace = realpathSync.native(folder)
}

/**
 * Git checks the owner only of a repository that it has to search for, so one in the workspace is named outright.
 * `safe.directory` would not do: before 2.38, git takes it only from the system's or the user's config file.
 */
export function trustedLocation(cwd: string): Record<string, string> {
  if (workspace === undefined) return {}
  for (let root = cwd; (root + sep).startsWith(join(workspace, sep)); root = dirname(root)) {
    if (existsSync(join(root, '.git'))) return { GIT_DIR: join(root, '.git'), GIT_WORK_TREE: root }
    if (root === workspace) break
  }
  return {}
}
