import type { Measurement } from '../../model/report.js'
import { CLASSES, classNamed, rankOf } from './classes.js'
import { exponentOf, FEWEST_POINTS, fitClasses, type Series } from './fit.js'

export type Growth = Pick<Measurement['growth'], 'class' | 'candidates'>
export type Points = Measurement['points']

/** `noise`: errors that differ by less are a tie. `worst`: a larger error is no fit at all. */
const TOLERANCE = { steps: { noise: 0.008, worst: 0.12 }, time: { noise: 0.04, worst: 0.18 } }
/** Below this, the time of a call is mostly the clock and cold caches. */
export const TELLING_NS = 5000
/** Caches alone can add half a degree to the time of each step; much more is work that the counts missed. */
export const HIDDEN_DEGREE = { possible: 0.6, sure: 0.75 }

function among(names: string[]): Growth {
  const candidates = [...new Set(names)].sort((a, b) => rankOf(a) - rankOf(b))
  return { class: candidates.length === 1 ? (candidates[0] ?? null) : null, candidates }
}

export function classifySeries(series: Series, source: keyof typeof TOLERANCE): Growth {
  const { noise, worst } = TOLERANCE[source]
  const fits = fitClasses(series, source === 'steps')
  const [best] = fits
  if (!best) return among([])
  if (best.error > worst) return { ...among(fits.slice(0, 2).map(({ name }) => name)), class: null }
  const tied = fits.filter(({ error }) => error <= 1.5 * best.error + noise)
  const simplest = tied.reduce((a, b) => (rankOf(a.name) < rankOf(b.name) ? a : b))
  // A richer curve can always mimic a simpler one a little better, so a simple one that fits closely wins.
  const isClose =
    source === 'steps' && simplest.error <= 2 * noise && rankOf(simplest.name) <= rankOf('O(n^3)')
  if (isClose) return among([simplest.name])
  const bestClass = classNamed(best.name)
  const rivals = tied.filter(({ name }) => classNamed(name)?.degree !== bestClass?.degree)
  if (source === 'time' && !bestClass?.logarithmic && rivals.length === 0) return among([best.name])
  // Caches imitate a log factor, so time alone never proves one.
  const withoutLog = source === 'time' ? tied.filter(({ name }) => classNamed(name)?.logarithmic) : []
  return among(
    [...tied, ...withoutLog.flatMap(({ name }) => CLASSES[rankOf(name) - 1] ?? [])].map(({ name }) => name),
  )
}

export function timesOf(points: Points): Series {
  return points.map(({ n, nanoseconds }) => [n, nanoseconds])
}

export function stepsOf(points: Points): Series {
  return points.flatMap(({ n, steps }) => (steps ? [[n, steps] as const] : []))
}

/** Steps decide, being exact, unless time shows work that they did not count. */
export function classify(points: Points): Growth {
  const counted = points.filter(({ steps }) => steps)
  const byTime = classifySeries(timesOf(points), 'time')
  if (counted.length < FEWEST_POINTS) return byTime
  const bySteps = classifySeries(stepsOf(points), 'steps')
  const timePerStep: Series = counted.map(({ n, nanoseconds, steps = 1 }) => [n, nanoseconds / steps])
  const [first, last] = [counted.at(-FEWEST_POINTS), counted.at(-1)]
  // Over a narrow range of sizes, slight noise makes a steep slope.
  const telling = first && last && last.nanoseconds >= TELLING_NS && last.n >= 4 * first.n
  const hidden = exponentOf(timePerStep, FEWEST_POINTS)
  // A cache that overflows makes one step up; hidden work keeps on rising.
  const lasting = Math.min(hidden.estimate, exponentOf(timePerStep, 3).estimate)
  if (!telling || lasting < HIDDEN_DEGREE.possible || hidden.low < 0.25) return bySteps
  if (hidden.estimate >= HIDDEN_DEGREE.sure && hidden.low >= 0.5) return byTime
  return among([...bySteps.candidates, ...byTime.candidates])
}
