import { mkdir } from 'node:fs/promises'
import { PacegateError } from '../model/errors.js'
import { askGit, git } from './command.js'
import { openRepository, type Repository } from './repository.js'
import { transfer, type Source } from './transfer.js'

export interface FetchOptions extends Source {
  /** Ignored in a full clone, which it would make shallow. */
  depth?: number
}

async function mayBeShallow(repository: Repository): Promise<boolean> {
  return repository.isShallow() || !(await askGit(repository.root, ['rev-list', '--all', '--max-count=1']))
}

/** Fetches the commits that are missing. With a depth above 1, it also deepens those that are present. */
export async function fetchCommits(
  repository: Repository,
  shas: readonly string[],
  options: FetchOptions,
): Promise<void> {
  const malformed = shas.find((sha) => !/^[0-9a-f]{40,64}$/.test(sha))
  if (malformed !== undefined) {
    throw new PacegateError(`"${malformed}" is not a commit id.`, 'Give the full id of the commit to fetch.')
  }
  const depth = options.depth && (await mayBeShallow(repository)) ? options.depth : undefined
  const distinct = [...new Set(shas)]
  const present = await Promise.all(distinct.map((sha) => repository.hasCommit(sha)))
  const wanted = distinct.filter((_, index) => !present[index] || (depth ?? 1) > 1)
  if (wanted.length === 0) return

  // In a mirror, refs tell the server what later fetches can leave out. A user's checkout gets none.
  const refspecs = wanted.map((sha) => (repository.traits.bare ? `${sha}:refs/pacegate/${sha}` : sha))
  const failure = await transfer(repository.root, options, refspecs, {
    flags: depth ? [`--depth=${depth}`] : [],
  })
  if (failure === undefined) return
  throw new PacegateError(
    `Could not fetch ${wanted.map((sha) => sha.slice(0, 7)).join(', ')}: ${failure}`,
    'Check that the token may read the repository (`contents: read`), and that no force push removed the commit.',
  )
}

/** Opens the bare repository in `directory`, making it first if need be. It has no hooks and no remote. */
export async function createMirror(directory: string): Promise<Repository> {
  await mkdir(directory, { recursive: true })
  await git(directory, ['init', '--quiet', '--bare', '--template='])
  return openRepository(directory)
}
