import { createOutlineFilter } from '../analysis/file-role.js'
import type { Earlier } from '../analysis/reuse.js'
import { MAX_FILE_BYTES, type Entry } from '../git/entry.js'
import type { Snapshot } from '../git/snapshot.js'
import { ANALYSER_VERSION, readerOf } from '../languages/index.js'
import type { Analysis } from '../model/analysis.js'
import type { Config } from '../model/config.js'
import type { FileFacts } from '../model/facts.js'
import type { Diagnostic } from '../model/report.js'
import type { Baseline } from '../store/baseline.js'
import { Cache, digestOf } from '../store/cache.js'
import { decodeRecord, encodeRecord } from '../store/codec.js'
import { FactsStore } from '../store/facts.js'
import type { RunOptions } from './result.js'
import { isSourcePath, leavesCodeUnread, skipUnopened, type SkippedFile } from './skips.js'

/** The analysis of one side. */
export interface Revision {
  /** Names all that went into it. */
  key: string
  /** Names the analyser and the config. */
  settings: string
  /** The key of the facts of each path that was read. */
  facts: [path: string, key: string][]
  generated: string[]
  analysis: Analysis
  skipped: SkippedFile[]
}

function opened(snapshot: Snapshot): Entry[] {
  return [...snapshot.entries.values()].filter((entry) => !skipUnopened(entry))
}

/** Analyses the sides of one run under one config, doing only the work that no cache or baseline has done. */
export class Analyser {
  private readonly cache: Cache | undefined
  private readonly facts: FactsStore
  private readonly known = new Map<string, Revision>()
  private readonly unsaved: Revision[] = []
  private readonly isOutline: (path: string) => boolean
  private readonly settings: string
  private readonly latestName: string
  private latest: Revision | undefined
  private baseline: Baseline | undefined

  constructor(
    root: string,
    private readonly config: Config,
    private readonly isGenerated: (path: string) => boolean,
    private readonly options: RunOptions,
  ) {
    this.cache = options.cache === false ? undefined : new Cache()
    this.facts = new FactsStore(this.cache, digestOf(ANALYSER_VERSION, root))
    this.isOutline = createOutlineFilter(config)
    const { include, exclude, rules, io } = config
    this.settings = digestOf(
      ANALYSER_VERSION,
      JSON.stringify([include, exclude, rules, io, options.fast === true]),
    )
    this.latestName = `latest-${digestOf(this.settings, root)}`
  }

  /** Starts reading the cached facts, for a run that will need them. */
  prefetch(): void {
    void this.facts.load()
  }

  /** Only for a baseline of this analyser version. */
  adopt(baseline: Baseline): void {
    this.baseline = baseline
    this.facts.addPack(baseline.facts)
  }

  /** A `passing` side is not worth storing, being quick to work out from the side before it. */
  async analyse(snapshot: Snapshot, { passing = false } = {}): Promise<Revision> {
    this.options.signal?.throwIfAborted()
    const generated = [...snapshot.entries.keys()].filter(this.isGenerated)
    const key = digestOf(
      this.settings,
      JSON.stringify(generated),
      Array.from(snapshot.entries.values(), ({ mode, id, path }) => `${mode} ${id} ${path}`).join('\0'),
    )
    let revision = this.known.get(key) ?? (await this.stored(key))
    if (!revision) {
      revision = await this.link(snapshot, key, generated)
      if (!passing) this.unsaved.push(revision)
    }
    this.known.set(key, revision)
    return (this.latest = revision)
  }

  /** What a baseline needs in order to spare a later run this side's work. */
  async export(
    snapshot: Snapshot,
    revision: Revision,
  ): Promise<Pick<Baseline, 'analysisKey' | 'analysis' | 'facts'>> {
    const keys = this.keysOf(snapshot)
    await this.parseMissing(snapshot, keys)
    return {
      analysisKey: revision.key,
      analysis: encodeRecord(revision),
      facts: this.facts.pack(keys.values()),
    }
  }

  /** Stores what this run learnt, and says so if it could not. */
  save(): Diagnostic[] {
    if (!this.cache) return []

    this.facts.save()
    for (const revision of this.unsaved.splice(0)) {
      this.cache.write(`analysis-${revision.key}`, encodeRecord(revision))
      this.cache.write(this.latestName, Buffer.from(revision.key))
    }
    const { problem } = this.cache
    return problem
      ? [
          {
            message: `The cache could not be written (${problem}). Set PACEGATE_CACHE_DIR to another folder.`,
          },
        ]
      : []
  }

  private keysOf(snapshot: Snapshot): Map<Entry, string> {
    return new Map(opened(snapshot).map((entry) => [entry, this.factsKey(entry)]))
  }

  private factsKey({ id, path }: Entry): string {
    return `${id} ${encodeURIComponent(readerOf(path))}${this.isOutline(path) ? ' outline' : ''}`
  }

  private async stored(key: string): Promise<Revision | undefined> {
    const record =
      this.baseline?.analysisKey === key ? this.baseline.analysis : await this.cache?.read(`analysis-${key}`)
    return record && (decodeRecord(record) as Revision)
  }

  /** Any analysis under the same settings will do to start from; the more alike, the less is left to do. */
  private async nearest(): Promise<Revision | undefined> {
    if (this.latest) return this.latest
    const keys = [this.baseline?.analysisKey, (await this.cache?.read(this.latestName))?.toString()]
    for (const key of keys) {
      const revision = key ? await this.stored(key) : undefined
      if (revision?.settings === this.settings) return revision
    }
    return undefined
  }

  /** Undefined when there is nothing to start from, or the facts that it had are gone. */
  private async earlier(now: Pick<Revision, 'facts' | 'generated'>): Promise<Earlier | undefined> {
    const then = await this.nearest()
    if (!then) return undefined
    const [before, after] = [new Map(then.facts), new Map(now.facts)]
    const [generated, isGenerated] = [new Set(then.generated), new Set(now.generated)]
    const changed = new Map<string, FileFacts | undefined>()
    for (const path of new Set([...before.keys(), ...after.keys()])) {
      const key = before.get(path)
      if (key === after.get(path) && generated.has(path) === isGenerated.has(path)) continue
      if (key !== undefined && !this.facts.has(key)) return undefined
      const reading = key === undefined ? undefined : this.facts.get(key)
      changed.set(path, reading && 'skipped' in reading ? undefined : reading)
    }
    return { analysis: then.analysis, changed, generated }
  }

  private async link(snapshot: Snapshot, key: string, generatedPaths: string[]): Promise<Revision> {
    const keys = this.keysOf(snapshot)
    const [{ analyse }] = await Promise.all([
      import('../analysis/index.js'),
      this.parseMissing(snapshot, keys),
    ])
    this.options.onProgress?.({ task: 'Linking' })
    const files = new Map<string, FileFacts>()
    const skipped: SkippedFile[] = []
    for (const entry of snapshot.entries.values()) {
      const factsKey = keys.get(entry)
      const reading = (factsKey === undefined ? skipUnopened(entry) : this.facts.get(factsKey)) ?? {
        skipped: 'failed',
      }
      if ('skipped' in reading) skipped.push({ ...reading, path: entry.path })
      else files.set(entry.path, reading)
    }
    const sources: Pick<Revision, 'facts' | 'generated'> = {
      facts: Array.from(keys, ([{ path }, factsKey]): [string, string] => [path, factsKey]).filter(([path]) =>
        files.has(path),
      ),
      generated: generatedPaths,
    }
    const generated = new Set(generatedPaths)
    const earlier = await this.earlier(sources)
    const analysis = analyse(files, this.config, { fast: this.options.fast, generated, earlier })
    const unread = skipped
      .filter((file) => leavesCodeUnread(file) && !generated.has(file.path))
      .map(({ path }) => path)
    analysis.unread.push(...unread)
    // A failure may be the machine's fault, so a later run may start from this analysis but not take it as it is.
    const isPartial = skipped.some((file) => file.skipped === 'failed')
    return { key: isPartial ? `${key}-partial` : key, settings: this.settings, ...sources, analysis, skipped }
  }

  private async parseMissing(snapshot: Snapshot, keys: Map<Entry, string>): Promise<void> {
    await this.facts.load()
    const byKey = new Map(Array.from(keys, ([entry, key]) => [key, entry]))
    const missing = [...byKey].filter(([key]) => !this.facts.has(key)).map(([, entry]) => entry)
    if (missing.length === 0) return
    const [sizes, { parseAll }] = await Promise.all([snapshot.sizes(missing), import('./parse-pool.js')])
    const sizeOf = ({ id }: Entry) => sizes.get(id) ?? 0
    const wanted: Entry[] = []
    for (const entry of missing) {
      if (!sizes.has(entry.id))
        this.facts.set(this.factsKey(entry), {
          skipped: 'failed',
          detail: 'the clone lacks its content; fetch without `--filter`',
        })
      else if (sizeOf(entry) > MAX_FILE_BYTES) this.facts.set(this.factsKey(entry), { skipped: 'large' })
      else wanted.push(entry)
    }
    const jobOf = (entry: Entry) => ({
      key: this.factsKey(entry),
      path: entry.path,
      isOutline: this.isOutline(entry.path),
    })
    async function* jobs() {
      for await (const { entry, bytes } of snapshot.read(wanted)) yield { ...jobOf(entry), bytes }
    }
    let done = 0
    await parseAll(jobs(), {
      sourceBytes: wanted.reduce((sum, entry) => sum + (isSourcePath(entry.path) ? sizeOf(entry) : 0), 0),

      signal: this.options.signal,
      onReading: (key, reading) => {
        this.facts.set(key, reading)
        this.options.onProgress?.({ task: 'Parsing', done: ++done, total: wanted.length })
      },
    })
  }
}
