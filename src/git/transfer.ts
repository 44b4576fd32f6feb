import { setTimeout as sleep } from 'node:timers/promises'
import { askGit, tryGit, type GitOptions } from './command.js'

export interface Source {
  /** A remote's name, or a URL without credentials. */
  remote: string
  token?: string
  /** A failed fetch is tried again after each of these. */
  retryPausesMs?: readonly number[]
  signal?: AbortSignal
}

/** Config through the environment reaches neither the process list nor the disk. */
async function authorisation(root: string, { remote, token }: Source): Promise<Record<string, string>> {
  if (!token) return {}
  const url = (await askGit(root, ['ls-remote', '--get-url', '--', remote])) ?? remote
  if (!/^https?:\/\//.test(url)) return {}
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

/** For a git command that may talk to the source. */
export async function connectionTo(root: string, source: Source): Promise<GitOptions> {
  return {
    env: await authorisation(root, source),
    // A transfer that stalls for a minute ends.
    settings: {
      'http.lowSpeedLimit': '1',
      'http.lowSpeedTime': '60',
      ...(source.token && { 'credential.helper': '' }),
    },
    signal: source.signal,
  }
}

/** One `git fetch` of refspecs or object ids. Returns git's message if it failed. */
export async function transfer(
  root: string,
  source: Source,
  wanted: readonly string[],
  { flags, settings }: { flags: string[]; settings?: GitOptions['settings'] },
): Promise<string | undefined> {
  const connection = await connectionTo(root, source)
  const always = ['--quiet', '--no-tags', '--no-recurse-submodules', '--no-write-fetch-head', '--stdin']
  const attempt = () =>
    tryGit(root, ['fetch', ...always, ...flags, '--', source.remote], {
      ...connection,
      settings: { ...connection.settings, ...settings },
      input: `${wanted.join('\n')}\n`,
    })
  let result = await attempt()
  for (const pause of source.retryPausesMs ?? []) {
    if (result.status === 0) break
    await sleep(pause)
    result = await attempt()
  }
  return result.status === 0 ? undefined : result.stderr
}
