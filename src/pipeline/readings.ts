import { createOutlineFilter } from '../analysis/file-role.js'
import { MAX_FILE_BYTES, type Entry } from '../git/entry.js'
import type { Snapshot } from '../git/snapshot.js'
import { readerOf } from '../languages/index.js'
import type { Config } from '../model/config.js'
import type { FileFacts } from '../model/facts.js'
import type { FactsStore } from '../store/facts.js'
import type { Skip } from '../store/reading.js'
import { mayBeLookalike, OPENING_BYTES, skipLookalike } from './lookalikes.js'
import type { RunOptions } from './result.js'
import { isSourcePath, skipUnopened, type SkippedFile } from './skips.js'

/** What the files of one side gave. */
export interface Readings {
  files: Map<string, FileFacts>
  /** Where each of `files` is in the store. */
  keys: [path: string, key: string][]
  skipped: SkippedFile[]
}

const MISSING_BLOB = 'the clone lacks its content; fetch without `--filter`'

async function skipLarge(snapshot: Snapshot, entry: Entry): Promise<Skip> {
  const opening = mayBeLookalike(entry.path) ? await snapshot.opening(entry, OPENING_BYTES) : undefined
  return (opening && skipLookalike(entry.path, opening, { isWhole: false })) ?? { skipped: 'large' }
}

/** Gets the facts of a side's files, parsing only those that the store lacks. */
export class Reader {
  private readonly isOutline: (path: string) => boolean

  constructor(
    private readonly store: FactsStore,
    private readonly config: Config,
    private readonly options: RunOptions,
  ) {
    this.isOutline = createOutlineFilter(config)
  }

  /** Fills the store, and gives the key of each file that is worth opening. */
  async fill(snapshot: Snapshot): Promise<Map<Entry, string>> {
    const opened = [...snapshot.entries.values()].filter((entry) => !skipUnopened(entry))
    const keys = new Map(opened.map((entry) => [entry, this.keyOf(entry)]))
    await this.store.load()
    const missing = new Map(
      [...keys].filter(([, key]) => !this.store.has(key)).map(([entry, key]) => [key, entry]),
    )
    if (missing.size > 0) await this.parse(snapshot, [...missing.values()])
    return keys
  }

  async read(snapshot: Snapshot): Promise<Readings> {
    const keys = await this.fill(snapshot)
    const readings: Readings = { files: new Map(), keys: [], skipped: [] }
    for (const entry of snapshot.entries.values()) {
      const key = keys.get(entry) ?? ''
      const reading = (key ? this.store.get(key) : skipUnopened(entry)) ?? { skipped: 'failed' }
      if ('skipped' in reading) readings.skipped.push({ ...reading, path: entry.path })
      else {
        readings.files.set(entry.path, reading)
        readings.keys.push([entry.path, key])
      }
    }
    return readings
  }

  private keyOf({ id, path }: Entry): string {
    const manner = this.isOutline(path) ? ' outline' : this.isHandwritten(path) ? ' handwritten' : ''
    return `${id} ${encodeURIComponent(readerOf(path))}${manner}`
  }

  private isHandwritten(path: string): boolean {
    return this.config.overruled?.files.has(path) === true
  }

  private async parse(snapshot: Snapshot, entries: Entry[]): Promise<void> {
    const { store, options } = this
    const [sizes, { parseAll }] = await Promise.all([snapshot.sizes(entries), import('./parse-pool.js')])
    const sizeOf = ({ id }: Entry) => sizes.get(id) ?? 0
    const wanted: Entry[] = []
    for (const entry of entries) {
      if (!sizes.has(entry.id)) store.set(this.keyOf(entry), { skipped: 'failed', detail: MISSING_BLOB })
      else if (sizeOf(entry) > MAX_FILE_BYTES) store.set(this.keyOf(entry), await skipLarge(snapshot, entry))
      else wanted.push(entry)
    }
    const jobOf = (entry: Entry) => ({
      key: this.keyOf(entry),
      path: entry.path,
      isOutline: this.isOutline(entry.path),
      isHandwritten: this.isHandwritten(entry.path),
    })
    let done = 0
    const onReading = (key: string, reading: Skip | Uint8Array) => {
      store.set(key, reading)
      options.onProgress?.({ task: 'Parsing', done: ++done, total: wanted.length })
    }
    async function* jobs() {
      for await (const { entry, bytes } of snapshot.read(wanted)) {
        const skip = skipLookalike(entry.path, bytes)
        if (skip) onReading(jobOf(entry).key, skip)
        else yield { ...jobOf(entry), bytes }
      }
    }
    await parseAll(jobs(), {
      sourceBytes: wanted.reduce((sum, entry) => sum + (isSourcePath(entry.path) ? sizeOf(entry) : 0), 0),
      signal: options.signal,
      onReading,
    })
  }
}
