import { existsSync, realpathSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { DEFAULT_HOME, type Home } from '../model/tool.js'

/** A local action's folder in the workflow's own repository, if its manual was committed with it. */
function folderInWorkspace(root: string, workspace: string | undefined): string | undefined {
  if (!workspace || !existsSync(workspace) || !existsSync(join(root, 'docs'))) return undefined
  const top = realpathSync(workspace)
  if (!join(root, sep).startsWith(join(top, sep))) return undefined
  const steps = relative(top, root).split(sep).filter(Boolean)
  const isOtherCheckout = steps.some((_, index) =>
    existsSync(join(top, ...steps.slice(0, index + 1), '.git')),
  )
  return isOtherCheckout ? undefined : steps.map((step) => `${step}/`).join('')
}

/** Where the action in the folder `root` came from. The runner names no repository for `uses: ./path`. */
export function findHome(root: string, env: NodeJS.ProcessEnv): Home {
  const server = env.GITHUB_SERVER_URL ?? DEFAULT_HOME.server
  const { GITHUB_ACTION_REPOSITORY: repository, GITHUB_ACTION_REF: ref } = env
  if (repository && ref) {
    // Only the place of the download tells the path in `uses: owner/name/path@ref`.
    const [, folder = ''] = join(root, sep).replaceAll(sep, '/').split(`/_actions/${repository}/${ref}/`)
    return { server, repository, ref, folder }
  }
  const folder = folderInWorkspace(root, env.GITHUB_WORKSPACE)
  if (folder === undefined || !env.GITHUB_REPOSITORY || !env.GITHUB_SHA) return DEFAULT_HOME
  return { server, repository: env.GITHUB_REPOSITORY, ref: env.GITHUB_SHA, folder }
}
