import type { Benchmark } from '../../../../model/report.js'
import { formatDuration } from '../../../../model/units.js'
import type { ChartSpec, Series } from '../../parts/chart.js'
import { formatCompact, prettyGrowth } from '../../parts/text.js'

interface Point {
  n: number
  y: number
}

const log = Math.log
const logLog = (n: number) => log(Math.log2(Math.max(n, 2)))

/** The logarithm of each class's curve, and whether the class leaves its steepness open. */
const SHAPES: Record<string, { logOf: (n: number) => number; open?: boolean }> = {
  'O(1)': { logOf: () => 0 },
  'O(log n)': { logOf: logLog },
  'O(sqrt n)': { logOf: (n) => log(n) / 2 },
  'O(n)': { logOf: log },
  'O(n log n)': { logOf: (n) => log(n) + logLog(n) },
  'O(n^2)': { logOf: (n) => 2 * log(n) },
  'O(n^2 log n)': { logOf: (n) => 2 * log(n) + logLog(n) },
  'O(n^3)': { logOf: (n) => 3 * log(n) },
  'O(n^k)': { logOf: log, open: true },
  'O(2^n)': { logOf: (n) => n, open: true },
  'O(n!)': { logOf: (n) => n * log(n) - n + log(n) / 2 },
}

/** The class's curve laid through the larger sizes, where fixed costs no longer hide it. */
function fitted(growth: string, points: Point[]): ((n: number) => number) | undefined {
  const shape = SHAPES[growth]
  const upper = points.slice(Math.floor((points.length - 1) / 2))
  const [first, last] = [upper[0], upper.at(-1)]
  if (!shape || !first || !last || first.n === last.n) return undefined
  const steepness = shape.open ? log(last.y / first.y) / (shape.logOf(last.n) - shape.logOf(first.n)) : 1
  const offsets = upper.map(({ n, y }) => log(y) - steepness * shape.logOf(n)).sort((a, b) => a - b)
  // The median, since caches and load lift single points far off the curve.
  const offset = offsets[(offsets.length - 1) >> 1] ?? 0
  return (n) => Math.exp(offset + steepness * shape.logOf(n))
}

/** Undefined when there is nothing to draw. */
export function curvesOf(benchmark: Benchmark, unit: 'nanoseconds' | 'steps'): ChartSpec | undefined {
  const sides = (['base', 'head'] as const).map((side) => ({
    side,
    growth: benchmark[side]?.growth.class,
    points: (benchmark[side]?.points ?? [])
      .map((point) => ({ n: point.n, y: point[unit] ?? 0 }))
      .filter(({ n, y }) => n > 0 && y > 0)
      .sort((a, b) => a.n - b.n),
  }))
  const all = sides.flatMap(({ points }) => points)
  const sizes = [...new Set(all.map(({ n }) => n))].sort((a, b) => a - b)
  if (sizes.length === 0) return undefined
  const floor = Math.min(...all.map(({ y }) => y)) / 2
  const series = sides.flatMap(({ side, growth, points }): Series[] => {
    const largest = points.at(-1)?.n
    if (largest === undefined) return []
    const values = sizes.map((size) => points.find(({ n }) => n === size)?.y ?? null)
    const measured = { label: side, colour: side, values }
    const curve = growth ? fitted(growth, points) : undefined
    if (!growth || !curve) return [measured]
    const ideal = sizes.map((n) => (n <= largest && curve(n) >= floor ? curve(n) : null))
    return [measured, { label: `${prettyGrowth(growth)} fit`, colour: side, values: ideal, dashed: true }]
  })
  return {
    title: `${unit === 'steps' ? 'Steps' : 'Time'} of one call of ${benchmark.name} by input size, on log axes`,
    height: 290,
    logarithmic: true,
    x: { label: 'n', values: sizes, format: formatCompact },
    formatY: unit === 'steps' ? formatCompact : formatDuration,
    series,
  }
}
