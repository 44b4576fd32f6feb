import type { LineProfile } from '../model/report.js'
import { BenchmarkFault } from './fault.js'
import { classifySeries } from './growth/classify.js'
import type { Track } from './growth/track.js'
import type { Workload } from './latency/pairs.js'
import type { Row } from './protocol.js'
import { sum } from './statistics/estimates.js'

const MAX_LINES = 300
const PROFILE_MS = 150

function byLine(rows: Row[]): Map<string, Row> {
  const merged = new Map<string, Row>()
  for (const row of rows) {
    const key = `${row.line} ${row.path}`
    const { hits = 0, amount = 0 } = merged.get(key) ?? {}
    merged.set(key, { ...row, hits: hits + row.hits, amount: amount + row.amount })
  }
  return merged
}

/** Where the time of a call goes; empty when the runtime cannot tell. */
export async function profileLines(
  { subject }: Track,
  { sizes, fresh }: Workload,
  notes: Set<string>,
): Promise<Row[]> {
  if (!(await subject.supports('profile'))) return []
  try {
    const session = await subject.open('profile')
    if (subject.limits.warmUpMs > 0) await session.profile(sizes.judged, subject.limits.warmUpMs, fresh)
    return await session.profile(sizes.judged, PROFILE_MS, fresh)
  } catch (error) {
    if (!(error instanceof BenchmarkFault)) throw error
    notes.add(
      `The time of each line on ${subject.side} is estimated from its steps: under the profiler, ${error.message}.`,
    )
    return []
  }
}

/** Hits at the judged size and growth for each line; with a `profile`, also its part of the time of a call. */
export function describeLines(
  counts: ReadonlyMap<number, Row[]>,
  typical: { n: number; nanoseconds: number },
  profile?: Row[],
): LineProfile[] {
  const tables = [...counts].sort(([a], [b]) => a - b).map(([n, rows]) => [n, byLine(rows)] as const)
  const counted = tables.findLast(([n]) => n <= typical.n)?.[1] ?? new Map<string, Row>()
  const inProject = ({ path, line }: Row) => path !== '-' && line > 0
  const weights = profile?.some((row) => inProject(row) && row.amount > 0) ? byLine(profile) : counted
  const total = sum([...weights.values()].filter(inProject).map(({ amount }) => amount)) || 1
  const shareOf = (key: string) => (weights.get(key)?.amount ?? 0) / total

  return [...new Map([...weights, ...counted])]
    .filter(([, row]) => inProject(row))
    .sort(([a], [b]) => shareOf(b) - shareOf(a))
    .slice(0, MAX_LINES)
    .map(([key, { path, line }]) => {
      const steps = tables.map(([n, table]) => [n, table.get(key)?.amount ?? 0] as const)
      const time = {
        nanoseconds: Math.round(shareOf(key) * typical.nanoseconds),
        timeShare: Number(shareOf(key).toFixed(4)),
      }
      return {
        path,
        line,
        hits: counted.get(key)?.hits ?? 0,
        ...(profile && time),
        growth: classifySeries(steps, 'steps').class,
      }
    })
    .sort((a, b) => a.path.localeCompare(b.path) || a.line - b.line)
}
