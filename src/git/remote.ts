import { mkdir } from 'node:fs/promises'
import { PacegateError } from '../model/errors.js'
import { askGit, git, tryGit } from './command.js'
import { openRepository, type Repository } from './repository.js'

export interface FetchOptions {
  /** A remote's name, or a URL without credentials. */
  remote: string
  token?: string
  /** Ignored in a full clone, which it would make shallow. */
  depth?: number
  signal?: AbortSignal
}

/** Config through the environment reaches neither the process list nor the disk. */
async function authorisation(
  repository: Repository,
  { remote, token }: FetchOptions,
): Promise<Record<string, string>> {
  const url = (await askGit(repository.root, ['ls-remote', '--get-url', '--', remote])) ?? remote
  if (!token || !/^https?:\/\//.test(url)) return {}
  const key = `http.${new URL(url).origin}/.extraheader`
  const credentials = Buffer.from(`x-access-token:${token}`).toString('base64')
  const first = Number(process.env.GIT_CONFIG_COUNT ?? 0)
  return {
    GIT_CONFIG_COUNT: String(first + 2),
    // The empty value drops a header that the checkout stored; GitHub refuses two.
    [`GIT_CONFIG_KEY_${first}`]: key,
    [`GIT_CONFIG_VALUE_${first}`]: '',
    [`GIT_CONFIG_KEY_${first + 1}`]: key,
    [`GIT_CONFIG_VALUE_${first + 1}`]: `AUTHORIZATION: basic ${credentials}`,
  }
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
  const flags = ['--quiet', '--no-tags', '--no-recurse-submodules', '--no-write-fetch-head']
  if (depth) flags.push(`--depth=${depth}`)
  const { status, stderr } = await tryGit(
    repository.root,
    ['fetch', ...flags, '--', options.remote, ...refspecs],
    {
      env: await authorisation(repository, options),
      // A transfer that stalls for a minute ends.
      settings: {
        'http.lowSpeedLimit': '1',
        'http.lowSpeedTime': '60',
        ...(options.token && { 'credential.helper': '' }),
      },
      signal: options.signal,
    },
  )
  if (status === 0) return
  throw new PacegateError(
    `Could not fetch ${wanted.map((sha) => sha.slice(0, 7)).join(', ')}: ${stderr}`,
    'Check that the token may read the repository (`contents: read`), and that no force push removed the commit.',
  )
}

/** Opens the bare repository in `directory`, making it first if need be. It has no hooks and no remote. */
export async function createMirror(directory: string): Promise<Repository> {
  await mkdir(directory, { recursive: true })
  await git(directory, ['init', '--quiet', '--bare', '--template='])
  return openRepository(directory)
}
