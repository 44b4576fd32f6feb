import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { PacegateError } from '../model/errors.js'
import { askGit } from './command.js'
import type { Repository } from './repository.js'

export const USUAL_NAMES = ['main', 'master', 'trunk', 'develop']

async function defaultBranch({ root }: Repository): Promise<string> {
  const listed = await askGit(root, [
    'for-each-ref',
    '--format=%(refname)',
    'refs/heads',
    'refs/remotes/origin',
  ])
  const refs = listed ? listed.split('\n') : []
  const usual = USUAL_NAMES.flatMap((name) => [`refs/remotes/origin/${name}`, `refs/heads/${name}`])
  const found = ['refs/remotes/origin/HEAD', ...usual].find((ref) => refs.includes(ref))
  if (found) return found
  const [only, another] = refs
  if (only?.startsWith('refs/heads/') && !another) return only
  throw new PacegateError(
    'Could not tell which branch is the default one.',
    'Name it with `--base BRANCH`, or run `git remote set-head origin --auto`.',
  )
}

/** A working tree in the middle of a merge already holds the other side's changes. */
async function mergingHeads(repository: Repository): Promise<string[]> {
  return existsSync(join(repository.traits.gitDir, 'MERGE_HEAD'))
    ? [await repository.resolve('MERGE_HEAD')]
    : []
}

/** The commit that a head is compared with; undefined in a repository that has no commit yet. */
export async function findBase(
  repository: Repository,
  { base, head, exactBase }: { base?: string; head?: string; exactBase?: boolean },
): Promise<string | undefined> {
  const [tip, current] = await Promise.all([
    base === undefined ? undefined : repository.resolve(base),
    head ?? repository.find('HEAD'),
  ])
  if (!current || (tip && exactBase)) return tip
  const name = base ?? (await defaultBranch(repository))
  const heads = head ? [head] : [current, ...(await mergingHeads(repository))]
  const isAtTip = heads.every((commit) => commit === tip)
  const common = isAtTip ? tip : await repository.mergeBase(tip ?? name, ...heads)
  if (common) return common
  throw new PacegateError(
    `${name.replace(/^refs\/(heads|remotes)\//, '')} and the head have no commit in common.`,
    repository.isShallow()
      ? 'The clone is shallow. Fetch the history with `git fetch --unshallow`.'
      : 'Give a `--base` that shares history with the head.',
  )
}
