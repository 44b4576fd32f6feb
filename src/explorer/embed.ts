import type { Finding, Report } from '../model/report.js'
import { hasScopes } from './grammars.js'
import type { ExplorerInput } from './input.js'
import { mostImportantFirst, sideOf } from './insight/findings.js'
import { groupBy } from './insight/group.js'
import type { EmbeddedSource, Side } from './payload.js'
import { mapScopes } from './scopes/map-scopes.js'

/** In bytes of source text, before compression. */
export interface EmbedBudget {
  total: number
  file: number
  /** Symbol maps cost time rather than space, so fewer files get one. */
  mapped: number
}

const BUDGET: EmbedBudget = { total: 8_000_000, file: 500_000, mapped: 500_000 }
const READS_AT_ONCE = 32

interface Wanted {
  side: Side
  path: string
  /** Unrelated to the change under review, so not worth the time of a symbol map. */
  bystander?: boolean
}

/** The sources that a static report carries, the most useful first, until the budget is spent. */
export async function embedSources(
  input: ExplorerInput,
  budget = BUDGET,
): Promise<{ sources: EmbeddedSource[]; omitted: number }> {
  const wanted = wantedSources(input.report)
  const sources: EmbeddedSource[] = []
  let room = budget.total
  let mappedRoom = input.fast ? 0 : budget.mapped
  let omitted = 0
  for (let start = 0; start < wanted.length; start += READS_AT_ONCE) {
    const batch = wanted.slice(start, start + READS_AT_ONCE)
    const texts = await Promise.all(batch.map(({ path, side }) => input.readSource(path, side)))
    for (const [index, { bystander, ...place }] of batch.entries()) {
      const text = texts[index]
      if (text === undefined) continue
      const size = Buffer.byteLength(text)
      if (size > Math.min(room, budget.file)) {
        omitted++
        continue
      }
      room -= size
      const mapped = !bystander && place.side === 'head' && hasScopes(place.path) && size <= mappedRoom
      if (mapped) mappedRoom -= size
      sources.push({ ...place, text, scopes: mapped ? mapScopes(place.path, text) : undefined })
    }
  }
  return { sources, omitted }
}

function wantedSources(report: Report): Wanted[] {
  const findings = mostImportantFirst(report.findings)
  const isPressing = (finding: Finding) =>
    report.base ? finding.status !== 'existing' : finding.severity !== 'note'
  const placesOf = (finding: Finding) =>
    finding.locations.map(({ path }) => ({ side: sideOf(finding), path }))
  const profiled = report.benchmarks.flatMap((benchmark) =>
    (['head', 'base'] as const).flatMap((side) =>
      (benchmark[side]?.lines ?? []).map(({ path }) => ({ side, path })),
    ),
  )
  const changed = report.base ? report.files.map(({ path }): Wanted => ({ side: 'head', path })) : []
  const all = [
    ...findings.filter(isPressing).flatMap(placesOf),
    ...profiled,
    ...changed,
    ...findings.flatMap(placesOf).map((place) => ({ ...place, bystander: report.base !== undefined })),
  ]
  return [...groupBy(all, ({ side, path }) => `${side}:${path}`).values()].flatMap((same) => same.slice(0, 1))
}
