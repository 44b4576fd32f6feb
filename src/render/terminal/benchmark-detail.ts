import type { Benchmark, LineProfile, Measurement } from '../../model/report.js'
import { formatCount, formatDuration } from '../../model/units.js'
import type { Canvas } from './findings.js'
import { clip, indent, printable } from './text.js'

const BAR_WIDTH = 32
const MAX_SOURCE_LINES = 40
/** Lines that did not run are shown when no more than this many lie between two that did. */
const BRIDGED_LINES = 2
const HOT_SHARE = 0.25

function rightAligned(rows: string[][]): string[] {
  const widths = rows[0]?.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0))) ?? []
  return rows.map((row) =>
    row.flatMap((cell, column) => (widths[column] ? cell.padStart(widths[column]) : [])).join('  '),
  )
}

/** Bars on a logarithmic scale: as n doubles, a power of n makes a straight edge, and the steeper the worse. */
function curve({ points }: Measurement, { colours, width }: Canvas): string[] {
  const counted = points.some(({ steps }) => steps !== undefined)
  const [heading = '', ...rows] = rightAligned([
    ['n', 'time', counted ? 'steps' : ''],
    ...points.map(({ n, nanoseconds, steps }) => [
      formatCount(n),
      formatDuration(nanoseconds),
      steps === undefined ? '' : formatCount(steps),
    ]),
  ])
  const logs = points.map(({ nanoseconds }) => Math.log10(nanoseconds))
  const least = Math.min(...logs)
  // At least two decades, so that the noise of a constant stays flat.
  const span = Math.max(2, Math.max(...logs) - least)
  const room = Math.max(4, Math.min(BAR_WIDTH, width - heading.length - 5))
  const bar = (log = least) => '█'.repeat(1 + Math.round(((log - least) / span) * room))
  return [
    colours.dim(`${heading}  log scale`),
    ...rows.map((row, index) => `${row}  ${colours.cyan(bar(logs[index]))}`),
  ]
}

function figures(profile: LineProfile | undefined): string[] {
  if (!profile) return ['', '', '', '']
  const { hits, growth, nanoseconds, timeShare } = profile
  return [
    formatCount(hits),
    growth ?? '?',
    nanoseconds ? formatDuration(nanoseconds) : '',
    timeShare ? `${(timeShare * 100).toFixed(1)}%` : '',
  ]
}

function annotatedFile(path: string, profiles: LineProfile[], { colours, sources, width }: Canvas): string[] {
  const byLine = new Map(profiles.map((profile) => [profile.line, profile]))
  const ran = [...byLine.keys()].sort((a, b) => a - b)
  const shown = ran.flatMap((line, index): (number | undefined)[] => {
    const gap = line - (ran[index - 1] ?? Math.max(0, line - 2)) - 1
    return gap > BRIDGED_LINES
      ? [undefined, line]
      : Array.from({ length: gap + 1 }, (_, step) => line - gap + step)
  })
  const [heading = '', ...rows] = rightAligned([
    ['hits', 'growth', 'time', 'share', 'line'],
    ...shown.map((line) => [...figures(byLine.get(line ?? 0)), String(line ?? '⋮')]),
  ])
  return [
    `${colours.dim(heading)}   ${colours.cyan(printable(path))}`,
    ...shown.map((line = 0, index) => {
      const code = printable(sources.get(path)?.[line - 1]?.trimEnd() ?? '')
      const text = `${rows[index] ?? ''} │ ${clip(code, Math.max(20, width - heading.length - 5))}`.trimEnd()
      return (byLine.get(line)?.timeShare ?? 0) >= HOT_SHARE ? colours.yellow(text) : text
    }),
  ]
}

function costliestLines({ head }: Benchmark): LineProfile[] {
  return (head?.lines ?? [])
    .toSorted((a, b) => (b.timeShare ?? 0) - (a.timeShare ?? 0))
    .slice(0, MAX_SOURCE_LINES)
}

/** The files whose source `benchmarkDetail` wants. */
export function annotatedPaths(benchmark: Benchmark): string[] {
  return [...new Set(costliestLines(benchmark).map(({ path }) => path))]
}

/** The curve and the annotated source of a measured benchmark; empty for any other. */
export function benchmarkDetail(benchmark: Benchmark, canvas: Canvas): string[] {
  const { head } = benchmark
  if (!head) return []
  const { colours } = canvas
  const { growth, typical } = head
  const measured = growth.class ?? (growth.candidates.join(' or ') || 'growth undecided')
  const estimate = growth.static ? colours.dim(`  (${printable(growth.static)} from the source)`) : ''
  const lines = costliestLines(benchmark)
  const files = annotatedPaths(benchmark).flatMap((path) =>
    annotatedFile(
      path,
      // pacegate-ignore quadratic-scan: only the costliest few lines
      lines.filter((line) => line.path === path),
      canvas,
    ),
  )
  const caption = typical && files.length > 0 ? ['', `One call at n = ${formatCount(typical.n)}:`] : []
  return [
    `${colours.bold(printable(benchmark.name))}  ${measured}${estimate}`,
    ...indent([...curve(head, canvas), ...caption, ...files]),
  ]
}
