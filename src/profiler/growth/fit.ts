import { mean, slopeInterval, sum } from '../statistics/estimates.js'
import { CLASSES, type ClassName } from './classes.js'

export type Series = (readonly [n: number, cost: number])[]

export interface Fit {
  name: ClassName
  /** The typical relative distance between the curve and the data. */
  error: number
}

/** The logarithm of a curve, which keeps n! within range. */
type Shape = (n: number) => number

export const FEWEST_POINTS = 5
/** A curve whose growing part is less than this at the largest size is a constant in disguise. */
const LEAST_SHARE = 0.2

/** Growth is about large inputs: the sizes that cost a fair part of the largest, and six at least. */
function tailOf(series: Series): Series {
  const top = series.at(-1)?.[1] ?? 0
  const start = series.findLastIndex(([n, cost]) => n < 16 || cost < top / 80) + 1
  return series.slice(Math.max(0, Math.min(start, series.length - 6)))
}

function logFactorial(n: number): number {
  return n * Math.log(n) - n + Math.log(2 * Math.PI * n) / 2 + 1 / (12 * n)
}

/** The curves of a class. Real costs carry lower-order terms, so each class has a few mixtures. */
function shapesOf(name: ClassName, tail: Series, exact: boolean): Shape[] {
  // In noisy data, a faint log factor would match any plain power.
  const logShifts = exact ? [-1, 0, 3, 8] : [0]
  const top = tail.at(-1)?.[0] ?? 1
  const withLog = (degree: number) =>
    logShifts.map(
      (shift): Shape =>
        (n) =>
          degree * Math.log(n) + Math.log(Math.max(0.5, Math.log2(n) + shift)),
    )
  const power = (degree: number) =>
    [-3, -1, 0, top / 32, top / 12, top / 5, top / 2].map(
      (lower): Shape =>
        (n) =>
          (degree - 1) * Math.log(n) + Math.log(Math.max(0.5, n + lower)),
    )
  const exponential = (degree: number): Shape[] => {
    const rate = slopeInterval(tail.slice(-4).map(([n, cost]) => [n, Math.log(cost / n ** degree)])).estimate
    return rate > Math.log(1.05) ? [(n) => rate * n + degree * Math.log(n)] : []
  }
  const shapes: Record<ClassName, () => Shape[]> = {
    'O(1)': () => [() => 0],
    'O(log n)': () => withLog(0),
    'O(sqrt n)': () => [(n) => Math.log(n) / 2],
    'O(n)': () => [Math.log],
    'O(n log n)': () => withLog(1),
    'O(n^2)': () => power(2),
    'O(n^2 log n)': () => withLog(2),
    'O(n^3)': () => power(3),
    'O(n^k)': () => [4, 5, 6].flatMap(power),
    'O(2^n)': () => [-0.5, 0, 1, 2].flatMap(exponential),
    'O(n!)': () =>
      [-2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2].map((degree) => (n) => logFactorial(n) + degree * Math.log(n)),
  }
  return shapes[name]()
}

/** Fits cost = fixed + scale × shape by relative error, with neither coefficient negative. */
function errorOf(shape: Shape, tail: Series): number {
  const [topSize = 1, topCost = 1] = tail.at(-1) ?? []
  const rows = tail.map(
    ([n, cost]) => [topCost / cost, (Math.exp(shape(n) - shape(topSize)) * topCost) / cost] as const,
  )
  const total = (term: (u: number, v: number) => number) => sum(rows.map(([u, v]) => term(u, v)))
  const [uu, uv, vv] = [total((u) => u * u), total((u, v) => u * v), total((_, v) => v * v)]
  const [u1, v1] = [total((u) => u), total((_, v) => v)]
  const determinant = uu * vv - uv * uv
  const fixed = determinant > 1e-9 * uu * vv ? Math.max(0, (u1 * vv - v1 * uv) / determinant) : 0
  const scale = (v1 - fixed * uv) / vv
  if (!(scale / (fixed + scale) >= LEAST_SHARE)) return Infinity
  return Math.sqrt(mean(rows.map(([u, v]) => Math.log(fixed * u + scale * v) ** 2)))
}

/** Every class that can describe the series, best first. Empty when there are too few points. */
export function fitClasses(series: Series, exact: boolean): Fit[] {
  const tail = tailOf(series.filter(([, cost]) => cost > 0))
  if (tail.length < FEWEST_POINTS) return []
  return CLASSES.map(({ name }) => ({
    name,
    error: Math.min(...shapesOf(name, tail, exact).map((shape) => errorOf(shape, tail))),
  }))
    .filter(({ error }) => Number.isFinite(error))
    .sort((a, b) => a.error - b.error)
}

/** The exponent of n over the last points of a series, with its interval. */
export function exponentOf(series: Series, points: number) {
  return slopeInterval(series.slice(-points).map(([n, cost]) => [Math.log(n), Math.log(cost)]))
}
