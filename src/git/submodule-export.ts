import { mkdtemp } from 'node:fs/promises'
import { join, posix } from 'node:path'
import { messageOf } from '../model/errors.js'
import { isWithin } from '../model/paths.js'
import { askGit } from './command.js'
import { createMirror, fetchCommits } from './remote.js'
import type { Repository } from './repository.js'
import { checkedOut, declarationOf, storedAs, type Pointer } from './submodules.js'

/** A submodule that a checkout has to do without. */
export interface MissingSubmodule {
  path: string
  /** Ends with the remedy. */
  cause: string
}

export interface SubmoduleOptions {
  /** Only these, and those inside them, are fetched. */
  moved: string[]
  /** Without it nothing is fetched. The token goes only to the server of `origin`. */
  fetch?: { token: string } | undefined
  scratch: string
  signal?: AbortSignal | undefined
}

const SSH_ADDRESS = /^(?:ssh:\/\/)?git@([^:/]+)[:/](.+)/

const serverOf = (url: string | undefined) =>
  url && /^https?:/.test(url) && URL.canParse(url) ? new URL(url) : undefined

/** A relative address starts at its parent's. One for SSH on that server is reached as the parent is. */
function resolveUrl(url: string, parentUrl: string): string {
  const server = serverOf(parentUrl)
  if (/^\.\.?\//.test(url))
    return server ? new URL(url, `${parentUrl.replace(/\/$/, '')}/`).href : posix.join(parentUrl, url)
  const [, host, path] = SSH_ADDRESS.exec(url) ?? []
  return path && server && host === server.hostname ? `${server.origin}/${path}` : url
}

export function lacking({ parent, path, entry }: Pointer, failure?: string): MissingSubmodule {
  const remedy = parent.traits.bare
    ? 'Measure in a checkout that has its submodules.'
    : 'Run `git submodule update --init --recursive` and fetch that commit there, or give the checkout step `submodules: recursive`.'
  const why = failure ? ` (${failure.replace(/\s+/g, ' ')})` : ''
  return {
    path,
    cause: `commit ${entry.id.slice(0, 7)} of the submodule \`${path}\` is not at hand${why}. ${remedy}`,
  }
}

/** Writes commits with each submodule at its own commit. Fetches only from addresses that base names. */
export class SubmoduleExport {
  /** Base's addresses, by path. */
  private readonly urls = new Map<string, string>()
  private readonly mirrors = new Map<string, Repository>()
  private origin: Promise<string | undefined> | undefined

  constructor(
    private readonly repository: Repository,
    private readonly options: SubmoduleOptions,
    /** Resolves once base is written, and so its addresses are known. */
    private readonly baseWritten: () => Promise<unknown>,
  ) {}

  async writeCommit(
    side: 'base' | 'head',
    commit: string,
    root: string,
    { parent, path } = { parent: this.repository, path: '' },
  ): Promise<MissingSubmodule[]> {
    const missing: MissingSubmodule[] = []
    const parentUrl = side === 'base' ? (path ? this.urls.get(path) : await this.originUrl()) : undefined
    for (const entry of await parent.exportTree(commit, join(root, path))) {
      const pointer = { parent, commit, entry, path: posix.join(path, entry.path) }
      const url = parentUrl && (await declarationOf(pointer)).url
      if (url) this.urls.set(pointer.path, resolveUrl(url, parentUrl))
      missing.push(...(await this.writeSubmodule(side, pointer, root)))
    }
    return missing
  }

  async writeSubmodule(side: 'base' | 'head', pointer: Pointer, root: string): Promise<MissingSubmodule[]> {
    const { entry, path } = pointer
    const own = await checkedOut(pointer)
    const write = (parent: Repository) => this.writeCommit(side, entry.id, root, { parent, path })
    if (own && (await own.hasCommit(entry.id))) return write(own)
    const stored = await storedAs(pointer.parent, (await declarationOf(pointer)).name)
    if (stored && (await stored.hasCommit(entry.id))) return write(stored)

    const { fetch, moved } = this.options
    if (!fetch || !moved.some((top) => isWithin(path, top))) return [lacking(pointer)]
    if (side === 'head') await this.baseWritten()
    const url = this.urls.get(path)
    if (!url) return [lacking(pointer, 'base names no address for it')]
    const fetched = await this.fetch(entry.id, url, fetch.token, own).catch((error: unknown) => {
      this.options.signal?.throwIfAborted()
      return messageOf(error)
    })
    return typeof fetched === 'string' ? [lacking(pointer, fetched)] : write(fetched)
  }

  private originUrl(): Promise<string | undefined> {
    return (this.origin ??= this.options.fetch
      ? askGit(this.repository.root, ['ls-remote', '--get-url', 'origin'])
      : Promise.resolve(undefined))
  }

  private async fetch(
    commit: string,
    url: string,
    token: string,
    own: Repository | undefined,
  ): Promise<Repository> {
    const source = { remote: url, depth: 1, signal: this.options.signal }
    const isOurServer = serverOf(url) && serverOf(url)?.origin === serverOf(await this.originUrl())?.origin
    const withToken = { ...source, ...(isOurServer && { token }) }
    if (own) {
      // A private submodule needs the credentials that its checkout stored.
      await fetchCommits(own, [commit], source).catch(() => fetchCommits(own, [commit], withToken))
      return own
    }
    const mirror =
      this.mirrors.get(url) ?? (await createMirror(await mkdtemp(join(this.options.scratch, 'submodule-'))))
    this.mirrors.set(url, mirror)
    await fetchCommits(mirror, [commit], withToken)
    return mirror
  }
}
