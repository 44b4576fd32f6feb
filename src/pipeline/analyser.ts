import { createOutlineFilter } from '../analysis/file-role.js'
import { saveCompiledCode, useCodeCache } from '../assets/code-cache.js'
import { MAX_FILE_BYTES, type Entry } from '../git/entry.js'
import type { Snapshot } from '../git/snapshot.js'
import { ANALYSER_VERSION, readerOf } from '../languages/index.js'
import type { Analysis } from '../model/analysis.js'
import type { Config } from '../model/config.js'
import type { FileFacts } from '../model/facts.js'
import type { Diagnostic } from '../model/report.js'
import type { Baseline } from '../store/baseline.js'
import { Cache, digestOf } from '../store/cache.js'
import { FactsStore } from '../store/facts.js'
import type { RunOptions } from './result.js'
import { isSourcePath, leavesCodeUnread, skipUnopened, type SkippedFile } from './skips.js'

/** The analysis of one side. `key` names all that went into it. */
export interface Revision {
  key: string
  analysis: Analysis
  skipped: SkippedFile[]
}

function opened(snapshot: Snapshot): Entry[] {
  return [...snapshot.entries.values()].filter((entry) => !skipUnopened(entry))
}

function isRepeatable({ skipped }: Revision): boolean {
  return skipped.every((file) => file.skipped !== 'failed')
}

/** Analyses the sides of one run under one config, doing only the work that no cache or baseline has done. */
export class Analyser {
  private readonly cache: Cache | undefined
  private readonly facts: FactsStore
  private readonly computed = new Map<string, Revision>()
  private readonly isOutline: (path: string) => boolean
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
    useCodeCache(this.cache)
  }

  /** Only for a baseline of this analyser version. */
  adopt(baseline: Baseline): void {
    this.baseline = baseline
    this.facts.addPack(baseline.facts)
  }

  async analyse(snapshot: Snapshot): Promise<Revision> {
    this.options.signal?.throwIfAborted()
    const generated = [...snapshot.entries.keys()].filter(this.isGenerated)
    const { include, exclude, rules, io } = this.config
    const key = digestOf(
      ANALYSER_VERSION,
      JSON.stringify([include, exclude, rules, io, this.options.fast === true, generated]),
      Array.from(snapshot.entries.values(), ({ mode, id, path }) => `${mode} ${id} ${path}`).join('\0'),
    )
    const known = this.computed.get(key) ?? this.stored(key)
    if (known) return known
    const revision = { key, ...(await this.link(snapshot, new Set(generated))) }
    this.computed.set(key, revision)
    return revision
  }

  /** What a baseline needs in order to spare a later run this side's work. */
  async export(
    snapshot: Snapshot,
    revision: Revision,
  ): Promise<Pick<Baseline, 'analysisKey' | 'analysis' | 'facts'>> {
    await this.parseMissing(snapshot)
    return {
      analysisKey: isRepeatable(revision) ? revision.key : '',
      analysis: Buffer.from(JSON.stringify(revision)),
      facts: this.facts.pack(opened(snapshot).map((entry) => this.factsKey(entry))),
    }
  }

  /** Stores what this run learnt, and says so if it could not. */
  save(): Diagnostic[] {
    if (!this.cache) return []
    saveCompiledCode()
    this.facts.save()
    for (const revision of [...this.computed.values()].filter(isRepeatable)) {
      this.cache.write(`analysis-${revision.key}`, Buffer.from(JSON.stringify(revision)))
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

  private factsKey({ id, path }: Entry): string {
    return `${id} ${encodeURIComponent(readerOf(path))}${this.isOutline(path) ? ' outline' : ''}`
  }

  private stored(key: string): Revision | undefined {
    const json =
      this.baseline?.analysisKey === key ? this.baseline.analysis : this.cache?.read(`analysis-${key}`)
    return json && (JSON.parse(json.toString()) as Revision)
  }

  private async link(snapshot: Snapshot, generated: Set<string>): Promise<Omit<Revision, 'key'>> {
    const [{ analyse }] = await Promise.all([import('../analysis/index.js'), this.parseMissing(snapshot)])
    this.options.onProgress?.({ task: 'Linking' })
    const files = new Map<string, FileFacts>()
    const skipped: SkippedFile[] = []
    for (const entry of snapshot.entries.values()) {
      const reading = skipUnopened(entry) ?? this.facts.get(this.factsKey(entry)) ?? { skipped: 'failed' }
      if ('skipped' in reading) skipped.push({ ...reading, path: entry.path })
      else files.set(entry.path, reading)
    }
    const analysis = analyse(files, this.config, { fast: this.options.fast, generated })
    const unread = skipped
      .filter((file) => leavesCodeUnread(file) && !generated.has(file.path))
      .map(({ path }) => path)
    return { analysis: { ...analysis, unread: [...analysis.unread, ...unread] }, skipped }
  }

  private async parseMissing(snapshot: Snapshot): Promise<void> {
    const byKey = new Map(opened(snapshot).map((entry) => [this.factsKey(entry), entry]))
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
      cacheDirectory: this.cache?.directory,
      signal: this.options.signal,
      onReading: (key, reading) => {
        this.facts.set(key, reading)
        this.options.onProgress?.({ task: 'Parsing', done: ++done, total: wanted.length })
      },
    })
  }
}
