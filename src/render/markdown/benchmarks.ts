import type { Benchmark, Measurement, Verdict } from '../../model/report.js'
import { formatBytes, formatChange, formatCount, formatDuration, plural } from '../../model/units.js'
import { blocks, bullets, fold, limited, table } from './blocks.js'
import { code, prose } from './escape.js'

const NONE = '–'

/** In the order that a reviewer should meet them. */
const VERDICTS: Record<Verdict, string> = {
  regressed: '🔴 regressed',
  failed: '🔴 failed',
  inconclusive: '🟡 inconclusive',
  removed: '🟡 removed',
  improved: '🟢 improved',
  new: 'new',
  measured: 'measured',
  unchanged: 'unchanged',
  skipped: 'skipped',
}
const ORDER = Object.keys(VERDICTS)

function time(measurement: Measurement | undefined, size: number | undefined): string {
  const point = measurement?.typical ?? measurement?.points.find(({ n }) => n === size)
  return point ? formatDuration(point.nanoseconds) : NONE
}

function growth({ growth }: Measurement): string {
  if (growth.class) return code(growth.class)
  return growth.candidates.slice(0, 3).map(code).join(' or ') || 'undecided'
}

function beforeAndAfter(sides: (string | undefined)[]): string {
  return [...new Set(sides.filter(Boolean))].join(' → ') || NONE
}

function row({ name, verdict, unjudged, latency, base, head }: Benchmark): string[] {
  const size = latency?.size ?? (head ?? base)?.typical?.n
  return [
    code(name) + (size === undefined ? '' : ` at n = ${formatCount(size)}`),
    unjudged ? '🟡 not judged' : VERDICTS[verdict],
    time(base, size),
    time(head, size),
    latency
      ? `**${formatChange(latency.ratio)}** (${formatChange(latency.low)} to ${formatChange(latency.high)})`
      : NONE,
    beforeAndAfter([base, head].map((side) => side && growth(side))),
    beforeAndAfter([base, head].map((side) => side?.memory && formatBytes(side.memory.bytes))),
  ]
}

function about({ name }: Benchmark, texts: (string | undefined)[]): string[] {
  return texts.flatMap((text) => (text ? `${code(name)}: ${prose(text)}` : []))
}

function remarksOn(benchmark: Benchmark): string[] {
  const crossover = benchmark.growthChange?.crossover
  const crossing = crossover ? `Head is the slower one from about n = ${formatCount(crossover)}.` : undefined
  return about(benchmark, [crossing, ...(benchmark.notes ?? []).slice(0, 5)])
}

function benchmarkTable(benchmarks: Benchmark[]): string {
  const header = ['Benchmark', 'Verdict', 'Base', 'Head', 'Change (interval)', 'Growth']
  if (benchmarks.some(({ base, head }) => base?.memory ?? head?.memory)) header.push('Memory')
  const rows = benchmarks.map((benchmark) => row(benchmark).slice(0, header.length))
  const remarks = benchmarks.flatMap(remarksOn)
  return blocks(
    table(header, rows),
    bullets(benchmarks.flatMap((benchmark) => about(benchmark, [benchmark.reason]))),
    remarks.length > 0 && fold(`${plural(remarks.length, 'remark')} on the measurements`, bullets(remarks)),
  )
}

export function isQuiet({ verdict, unjudged }: Benchmark): boolean {
  return verdict === 'unchanged' || (verdict === 'skipped' && !unjudged)
}

export function benchmarkSection(benchmarks: Benchmark[], limit: number): string {
  const sorted = benchmarks.toSorted((a, b) => ORDER.indexOf(a.verdict) - ORDER.indexOf(b.verdict))
  const quiet = sorted.length > 5 ? sorted.filter(isQuiet) : []
  const shown = sorted.length > 5 ? sorted.filter((benchmark) => !isQuiet(benchmark)) : sorted
  return blocks(
    limited(shown, limit, benchmarkTable),
    quiet.length > 0 &&
      fold(
        `${plural(quiet.length, 'benchmark')} unchanged or skipped`,
        limited(quiet, limit, benchmarkTable),
      ),
  )
}
