import type { Earlier } from '../analysis/reuse.js'
import type { Analysis } from '../model/analysis.js'
import type { FileFacts } from '../model/facts.js'
import type { Baseline } from '../store/baseline.js'
import { digestOf, type Cache } from '../store/cache.js'
import { decodeRecord, encodeRecord } from '../store/codec.js'
import type { FactsStore } from '../store/facts.js'
import type { PassedOver } from './passed-over.js'
import type { Readings } from './readings.js'

/** The analysis of one side. */
export interface Revision extends Pick<Readings, 'keys' | 'skipped'> {
  /** Names all that went into it. */
  key: string
  /** Names the analyser and the config. */
  settings: string
  generated: string[]
  analysis: Analysis
  passedOver: PassedOver[]
}

/** The analyses at hand under one config: this run's, a baseline's and the cache's. */
export class Revisions {
  baseline: Pick<Baseline, 'analysisKey' | 'analysis'> | undefined
  private latest: Revision | undefined
  private readonly unsaved: Revision[] = []
  private readonly latestName: string

  constructor(
    private readonly cache: Cache | undefined,
    readonly settings: string,
    root: string,
  ) {
    this.latestName = `latest-${digestOf(settings, root)}`
  }

  async find(key: string): Promise<Revision | undefined> {
    if (this.latest?.key === key) return this.latest
    const record =
      this.baseline?.analysisKey === key ? this.baseline.analysis : await this.cache?.read(`analysis-${key}`)
    const revision = record && (decodeRecord(record) as Revision)
    return revision?.settings === this.settings ? (this.latest = revision) : undefined
  }

  /** Any will do to start from; the more alike, the less is left to do. */
  async nearest(): Promise<Revision | undefined> {
    const known = this.latest ?? (this.baseline && (await this.find(this.baseline.analysisKey)))
    const cached = known ? undefined : await this.cache?.read(this.latestName)
    return cached ? this.find(cached.toString()) : known
  }

  add(revision: Revision, isWorthStoring: boolean): void {
    this.latest = revision
    if (isWorthStoring) this.unsaved.push(revision)
  }

  save(): void {
    for (const revision of this.unsaved.splice(0)) {
      this.cache?.write(`analysis-${revision.key}`, encodeRecord(revision))
      this.cache?.write(this.latestName, Buffer.from(revision.key))
    }
  }
}

/** How a side differs from an earlier revision. Undefined when the facts that it had are gone. */
export function changesSince(
  then: Revision,
  now: Pick<Revision, 'keys' | 'generated'>,
  store: FactsStore,
): Earlier | undefined {
  const [before, after] = [new Map(then.keys), new Map(now.keys)]
  const [wasGenerated, isGenerated] = [new Set(then.generated), new Set(now.generated)]
  const changed = new Map<string, FileFacts | undefined>()
  for (const path of new Set([...before.keys(), ...after.keys()])) {
    const key = before.get(path)
    if (key === after.get(path) && wasGenerated.has(path) === isGenerated.has(path)) continue
    const reading = key === undefined ? undefined : store.get(key)
    if ((key !== undefined && !reading) || (reading && 'skipped' in reading)) return undefined
    changed.set(path, reading)
  }
  return { analysis: then.analysis, changed, generated: wasGenerated }
}
