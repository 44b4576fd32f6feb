import { criticalT } from './student.js'

export interface Interval {
  estimate: number
  low: number
  high: number
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0)
}

export function mean(values: number[]): number {
  return sum(values) / values.length
}

/** The mean of the middle half, which a few outliers cannot move. */
export function middleMean(values: number[]): number {
  const cut = Math.floor(values.length / 4)
  return mean(values.toSorted((a, b) => a - b).slice(cut, values.length - cut))
}

/** The mean of the fastest quarter. Other work on the machine only ever makes a batch slower. */
export function fastestMean(times: number[]): number {
  return mean(times.toSorted((a, b) => a - b).slice(0, Math.ceil(times.length / 4)))
}

function around(estimate: number, margin: number): Interval {
  const known = Number.isNaN(margin) ? Infinity : margin
  return { estimate, low: estimate - known, high: estimate + known }
}

/** `leastSpread` keeps a few values that agree by luck from passing for a precise answer. */
export function meanInterval(values: number[], confidence: number, leastSpread = 0): Interval {
  const centre = mean(values)
  const spread = Math.sqrt(sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1))
  const error = Math.max(spread, leastSpread) / Math.sqrt(values.length)
  return around(centre, criticalT(confidence, values.length - 1) * error)
}

/** The least-squares slope of y over x. */
export function slopeInterval(points: (readonly [x: number, y: number])[], confidence = 0.95): Interval {
  const [centreX, centreY] = [mean(points.map(([x]) => x)), mean(points.map(([, y]) => y))]
  const centred = points.map(([x, y]) => [x - centreX, y - centreY] as const)
  const width = sum(centred.map(([x]) => x * x))
  const slope = sum(centred.map(([x, y]) => x * y)) / width
  const residual = sum(centred.map(([x, y]) => (y - slope * x) ** 2))
  const freedom = points.length - 2
  return around(slope, criticalT(confidence, freedom) * Math.sqrt(residual / freedom / width))
}
