import { USUAL_NAMES } from './base.js'
import { askGit } from './command.js'

/** The name of the branch that pull requests most likely go to. */
export async function guessDefaultBranch(root: string): Promise<string> {
  const remote = await askGit(root, ['symbolic-ref', '--quiet', '--short', 'refs/remotes/origin/HEAD'])
  if (remote) return remote.replace(/^origin\//, '')
  const branches = (await askGit(root, ['for-each-ref', '--format=%(refname:short)', 'refs/heads']))?.split(
    '\n',
  )
  const usual = USUAL_NAMES.find((name) => branches?.includes(name))
  return usual ?? (await askGit(root, ['symbolic-ref', '--quiet', '--short', 'HEAD'])) ?? 'main'
}
