import type { BenchmarkConfig } from '../../model/config.js'
import type { Series } from './fit.js'

export interface SizeRange {
  min: number
  max: number
  /** Sizes stop growing once a call takes this long. */
  callLimitNs: number
}

/** Close together, because n! goes from microseconds to minutes within them. */
const SMALL_SIZES = [4, 6, 8, 10, 12, 16, 24, 32]
const LARGEST = { collection: 2 ** 16, matrix: 2 ** 9, number: 2 ** 20 }

export function sizeRangeOf({ args, inputs, sizes, size = 0, budgetMs }: BenchmarkConfig): SizeRange {
  const types = args.flatMap((argument) => ('type' in argument ? [argument.type] : []))
  const isNumber = !inputs && types.every((type) => type === 'n')
  const largest = LARGEST[types.includes('matrix') ? 'matrix' : isNumber ? 'number' : 'collection']
  const max = sizes.max ?? Math.max(largest, size, 32 * (sizes.min ?? 0))
  // A range that the user chose is worth more of the budget.
  const callLimitNs = Math.max(2, budgetMs / (sizes.max ? 150 : 2500)) * 1e6
  return { min: sizes.min ?? Math.min(4, Math.ceil(max / 8)), max, callLimitNs }
}

/**
 * The size to try after `n`. Sizes double, but the step is cut short to what would be bearable even if the
 * rise between the last two sizes went on exponentially.
 */
export function nextSize(n: number, times: Series, range: SizeRange): number {
  const usual = Math.min(n < 4 ? n + 1 : (SMALL_SIZES.find((size) => size > n) ?? 2 * n), range.max)
  // A last step of a few percent would add a point and no knowledge.
  const wanted = usual > 32 && usual * 1.3 > range.max ? range.max : usual
  const [previous, last] = [times.at(-2), times.at(-1)]
  if (!previous || !last || last[1] <= previous[1]) return wanted
  const rate = Math.log(last[1] / previous[1]) / (last[0] - previous[0])
  const bearable = Math.max(4, Math.min(24 * range.callLimitNs, 5e8) / last[1])
  const step = Math.max(1, Math.floor(Math.log(bearable) / rate))
  const roundStep = n >= 32 ? 2 ** Math.floor(Math.log2(step)) : step
  return Math.min(wanted, n + roundStep)
}

/** A size in the widest gap, for a function that became slow after only a few steps. */
export function sizeBetween(sizes: number[]): number | undefined {
  const gaps = sizes.slice(1).map((high, index) => ({ low: sizes[index] ?? high, high }))
  const [widest] = gaps
    .filter(({ low, high }) => high - low > 1)
    .sort((a, b) => b.high / b.low - a.high / a.low)
  return widest && Math.max(widest.low + 1, Math.round(Math.sqrt(widest.low * widest.high)))
}
