import { randomUUID } from 'node:crypto'
import type { FileFacts } from '../model/facts.js'
import type { Cache } from './cache.js'

const MAX_PACKS = 12
const FAILURE = Buffer.from('{"skipped":"failed"')

export type SkipReason = 'binary' | 'lfs' | 'large' | 'symlink' | 'submodule' | 'installed' | 'failed'

export interface Skip {
  skipped: SkipReason
  detail?: string
}

/** What reading one file gave. */
export type Reading = FileFacts | Skip

/**
 * Readings by key. A pack has one `key<TAB>json` line for each, and a line is parsed only when it is asked for.
 * A run adds one pack to the cache with what it learnt, and merges the packs when they become many.
 */
export class FactsStore {
  private readonly encoded = new Map<string, Buffer>()
  private readonly decoded = new Map<string, Reading>()
  private readonly learnt: string[] = []
  private packs: string[] | undefined

  constructor(
    private readonly cache: Cache | undefined,
    /** Keeps repositories and analyser versions apart in the cache. */
    private readonly scope: string,
  ) {}

  addPack(pack: Buffer): void {
    for (let at = 0, end = pack.indexOf(10); end >= 0; at = end + 1, end = pack.indexOf(10, at)) {
      const tab = pack.indexOf(9, at)
      this.encoded.set(pack.toString('utf8', at, tab), pack.subarray(tab + 1, end))
    }
  }

  has(key: string): boolean {
    if (this.decoded.has(key) || this.encoded.has(key)) return true
    if (this.packs || !this.cache) return false
    this.packs = this.cache.names(`facts-${this.scope}`)
    for (const name of this.packs) this.addPack(this.cache.read(name) ?? Buffer.alloc(0))
    return this.encoded.has(key)
  }

  get(key: string): Reading | undefined {
    const json = this.decoded.has(key) ? undefined : this.encoded.get(key)
    if (json) this.decoded.set(key, JSON.parse(json.toString()) as Reading)
    return this.decoded.get(key)
  }

  /** Takes a reading, or its JSON. A failure may be the machine's fault, so it is kept for this run only. */
  set(key: string, reading: Reading | string): void {
    if (typeof reading === 'string') this.encoded.set(key, Buffer.from(reading))
    else this.decoded.set(key, reading)
    this.learnt.push(key)
  }

  pack(keys: Iterable<string>): Buffer {
    const lineBreak = Buffer.from('\n')
    return Buffer.concat(
      [...new Set(keys)].flatMap((key) => {
        const reading = this.decoded.get(key)
        const json = this.encoded.get(key) ?? (reading && Buffer.from(JSON.stringify(reading)))
        const isKept = json && !json.subarray(0, FAILURE.length).equals(FAILURE)
        return isKept ? [Buffer.from(`${key}\t`), json, lineBreak] : []
      }),
    )
  }

  save(): void {
    if (!this.cache || this.learnt.length === 0) return
    const merged = this.packs && this.packs.length >= MAX_PACKS ? this.packs : []
    const keys = merged.length > 0 ? this.decoded.keys() : this.learnt
    this.cache.write(`facts-${this.scope}-${randomUUID()}`, this.pack(keys))
    for (const name of merged) this.cache.remove(name)
  }
}
