import type { Benchmark, Measurement, Report, Verdict } from '../../model/report.js'
import { formatBytes, formatChange, formatCount, formatDuration } from '../../model/units.js'
import { paragraph, type Canvas } from './findings.js'
import { alignColumns } from './table.js'
import { printable, type Colours } from './text.js'

function verdictLabel(verdict: Verdict, colours: Colours): string {
  if (verdict === 'regressed' || verdict === 'failed') return colours.red(verdict)
  if (verdict === 'inconclusive') return colours.yellow(verdict)
  return verdict === 'improved' ? colours.green(verdict) : verdict
}

function transition(before: string | undefined, after: string | undefined): string {
  return before && after && before !== after ? `${before} → ${after}` : (after ?? before ?? '')
}

function growthOf({ growth }: Measurement): string {
  return growth.class ?? (growth.candidates.join(' or ') || 'undecided')
}

function benchmarkRow({ name, verdict, latency, base, head }: Benchmark, colours: Colours): string[] {
  const both = (describe: (side: Measurement) => string | undefined) =>
    transition(base && describe(base), head && describe(head))
  const size = latency?.size ?? head?.typical?.n
  return [
    printable(name),
    verdictLabel(verdict, colours),
    size === undefined ? '' : formatCount(size),
    both(({ typical }) => typical && formatDuration(typical.nanoseconds)),
    latency
      ? `${formatChange(latency.ratio)} (${formatChange(latency.low)} to ${formatChange(latency.high)})`
      : '',
    both(growthOf),
    both(({ memory }) => memory && formatBytes(memory.bytes)),
  ]
}

/** A heading row and the rows, without the columns that no row fills. */
function table(headings: string[], rows: string[][], colours: Colours): string[] {
  const filled = headings.map((_, column) => rows.some((row) => row[column]))
  return alignColumns(
    [headings.map(colours.dim), ...rows].map((row) => row.filter((_, column) => filled[column])),
  )
}

export function benchmarkTable(benchmarks: Benchmark[], { colours, width }: Canvas): string[] {
  if (benchmarks.length === 0) return []
  const rows = benchmarks.map((benchmark) => benchmarkRow(benchmark, colours))
  const remarks = benchmarks.flatMap(({ name, reason, notes = [] }) =>
    [...(reason ? [reason] : []), ...notes].flatMap((remark) => paragraph(`${name}: ${remark}`, width - 2)),
  )
  return [...table(['name', 'verdict', 'n', 'time', 'change', 'growth', 'memory'], rows, colours), ...remarks]
}

/** The changed functions whose figures moved, the largest change first. */
export function complexityTable(
  functions: Report['functions'],
  limit: number,
  { colours }: Canvas,
): string[] {
  const moved = functions
    .filter(
      ({ base, cognitive, cyclomatic, growth }) =>
        base && (base.cognitive !== cognitive || base.cyclomatic !== cyclomatic || base.growth !== growth),
    )
    .sort(
      (a, b) =>
        Math.abs(b.cognitive - (b.base?.cognitive ?? 0)) - Math.abs(a.cognitive - (a.base?.cognitive ?? 0)),
    )
  if (moved.length === 0) return []
  const rows = moved
    .slice(0, limit)
    .map(({ name, path, startLine, cognitive, cyclomatic, growth, base }) => [
      printable(name),
      transition(String(base?.cognitive), String(cognitive)),
      transition(String(base?.cyclomatic), String(cyclomatic)),
      printable(transition(base?.growth ?? 'unknown', growth ?? 'unknown')),
      colours.cyan(printable(`${path}:${startLine}`)),
    ])
  const rest = moved.length > limit ? [colours.dim(`and ${moved.length - limit} more`)] : []
  return [
    ...table(['function', 'cognitive', 'cyclomatic', 'estimated growth', 'place'], rows, colours),
    ...rest,
  ]
}
