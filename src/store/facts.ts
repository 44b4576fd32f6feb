import { randomUUID } from 'node:crypto'
import type { Cache } from './cache.js'
import { decodeReading, encodeReading, type Reading } from './reading.js'

const MAX_PACKS = 12
const LENGTH_BYTES = 4
const TAB = 9

/**
 * Readings by key. A pack has, for each, `key<TAB>`, a length and a record, which is decoded only when asked for.
 * A run adds one pack to the cache with what it learnt, and merges the packs when they become many.
 */
export class FactsStore {
  private readonly encoded = new Map<string, Buffer>()
  private readonly decoded = new Map<string, Reading>()
  private readonly learnt: string[] = []
  private packs: string[] = []
  private loading: Promise<void> | undefined

  constructor(
    private readonly cache: Cache | undefined,
    /** Keeps repositories and analyser versions apart in the cache. */
    private readonly scope: string,
  ) {}

  addPack(pack: Buffer): void {
    for (let at = 0; at < pack.length;) {
      const tab = pack.indexOf(TAB, at)
      const start = tab + 1 + LENGTH_BYTES
      const end = start + pack.readUInt32LE(tab + 1)
      this.encoded.set(pack.toString('latin1', at, tab), pack.subarray(start, end))
      at = end
    }
  }

  /** Adds the cache's packs, once. */
  load(): Promise<void> {
    return (this.loading ??= this.readPacks())
  }

  private async readPacks(): Promise<void> {
    const { cache } = this
    if (!cache) return
    this.packs = cache.names(`facts-${this.scope}`)
    for (const pack of await Promise.all(this.packs.map((name) => cache.read(name))))
      if (pack) this.addPack(pack)
  }

  has(key: string): boolean {
    return this.decoded.has(key) || this.encoded.has(key)
  }

  get(key: string): Reading | undefined {
    const record = this.decoded.has(key) ? undefined : this.encoded.get(key)
    if (record) this.decoded.set(key, decodeReading(record))
    return this.decoded.get(key)
  }

  /** Takes a reading, or the record of a file's facts. */
  set(key: string, reading: Reading | Uint8Array): void {
    if (ArrayBuffer.isView(reading))
      this.encoded.set(key, Buffer.from(reading.buffer, reading.byteOffset, reading.length))
    else this.decoded.set(key, reading)
    this.learnt.push(key)
  }

  /** A failure may be the machine's fault, so none is packed. */
  pack(keys: Iterable<string>): Buffer {
    return Buffer.concat(
      [...new Set(keys)].flatMap((key) => {
        const reading = this.decoded.get(key)
        if (reading && 'skipped' in reading && reading.skipped === 'failed') return []
        const record = this.encoded.get(key) ?? (reading && encodeReading(reading))
        if (!record) return []
        const heading = Buffer.allocUnsafe(key.length + 1 + LENGTH_BYTES)
        heading.write(`${key}\t`, 'latin1')
        heading.writeUInt32LE(record.length, key.length + 1)
        return [heading, record]
      }),
    )
  }

  save(): void {
    if (!this.cache || this.learnt.length === 0) return
    const merged = this.packs.length >= MAX_PACKS ? this.packs : []
    const keys = merged.length > 0 ? this.decoded.keys() : this.learnt
    this.cache.write(`facts-${this.scope}-${randomUUID()}`, this.pack(keys))
    for (const name of merged) this.cache.remove(name)
  }
}
