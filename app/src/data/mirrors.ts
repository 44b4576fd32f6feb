import { randomUUID } from 'node:crypto'
import { readFile, rm, writeFile } from 'node:fs/promises'
import { basename, join } from 'node:path'
import type { Repository } from '../../../src/git/repository.js'
import { FinalFailure, isInterruption } from '../jobs/endings.js'
import { library } from '../library.js'
import { repeat } from '../repeat.js'
import { MEBIBYTE } from '../settings.js'
import { Slots } from '../slots.js'
import { bytesIn, listFolder, removeFolder } from './files.js'

const FETCH_LIMIT_MS = 15 * 60_000
const MEASURE_EVERY_MS = 1000
const MIRROR_NAME = /^mirror-[\da-f-]{36}$/

export interface Fetch {
  remote: string
  token: string
  commits: string[]
}

/**
 * The shallow mirror of one repository. A fetch that fails or is killed can leave locks and half a commit,
 * so `current` names a mirror only between fetches that ended well. Without it a new one is begun, and the
 * old one goes once no job reads it.
 */
export class Mirrors {
  private readonly turn = new Slots(1)
  private readonly readers: string[] = []
  private readonly pointer: string

  constructor(
    private readonly directory: string,
    private readonly limitMb: number,
    private readonly stopping: AbortSignal,
  ) {
    this.pointer = join(directory, 'current')
  }

  async withCommits<Result>(fetch: Fetch, work: (mirror: Repository) => Promise<Result>): Promise<Result> {
    let reading: string | undefined
    let isSuspect = false
    try {
      const mirror = await this.turn.run(async () => {
        const fetched = await this.fetch(fetch)
        this.readers.push((reading = basename(fetched.root)))
        return fetched
      })
      return await work(mirror)
    } catch (error) {
      isSuspect = !isInterruption(error)
      throw error
    } finally {
      if (reading) this.readers.splice(this.readers.indexOf(reading), 1)
      await this.turn.run(async () => {
        // A damaged mirror would fail every later job too.
        if (isSuspect && reading === (await this.current())) await rm(this.pointer, { force: true })
        await this.removeUnused()
      })
    }
  }

  private async current(): Promise<string | undefined> {
    return MIRROR_NAME.exec(await readFile(this.pointer, 'utf8').catch(() => ''))?.[0]
  }

  private async fetch(fetch: Fetch): Promise<Repository> {
    const current = await this.current()
    const mirror =
      (current && (await this.fetchInto(current, fetch))) ||
      (await this.fetchInto(`mirror-${randomUUID()}`, fetch))
    if (mirror) return mirror
    throw new FinalFailure(
      `The commits to check take more than the ${this.limitMb} MB that a repository may use on this server.`,
      'Ask its operator to raise `PACEGATE_MIRROR_LIMIT_MB`.',
    )
  }

  /** Undefined when the mirror grows past its limit. */
  private async fetchInto(name: string, { commits, ...source }: Fetch): Promise<Repository | undefined> {
    await rm(this.pointer, { force: true })
    const mirror = await library.createMirror(join(this.directory, name))
    const tooLarge = new AbortController()
    const measure = async (): Promise<void> => {
      if ((await bytesIn(mirror.root)) > this.limitMb * MEBIBYTE) tooLarge.abort()
    }
    const tooSlow = AbortSignal.timeout(FETCH_LIMIT_MS)
    const stopMeasuring = repeat(MEASURE_EVERY_MS, measure)
    try {
      const signal = AbortSignal.any([tooLarge.signal, tooSlow, this.stopping])
      await library.fetchCommits(mirror, commits, { ...source, depth: 1, signal })
      await measure()
    } catch (error) {
      if (tooSlow.aborted) throw new Error('Fetching the commits took too long.', { cause: error })
      if (!tooLarge.signal.aborted) throw error
    } finally {
      stopMeasuring()
    }
    if (tooLarge.signal.aborted) return undefined
    await writeFile(this.pointer, name)
    return mirror
  }

  private async removeUnused(): Promise<void> {
    const needed = new Set([await this.current(), ...this.readers])
    for (const name of await listFolder(this.directory)) {
      if (MIRROR_NAME.test(name) && !needed.has(name)) await removeFolder(join(this.directory, name))
    }
  }
}
