import { meanInterval, type Interval } from '../statistics/estimates.js'

export interface LatencyRule {
  /** A fraction: 0.1 is 10%. */
  threshold: number
  /** How many benchmarks share the chance of a false alarm. */
  benchmarks: number
}

export interface LatencyDecision {
  /** Undefined while the answer is open. */
  verdict: 'regressed' | 'improved' | 'unchanged' | undefined
  ratio: number
  low: number
  high: number
}

export const FIRST_LOOK = 4
/** Small, because the data are looked at again after every second pair. */
const ERROR_PER_LOOK = 0.01
const CONFIRMATION_CONFIDENCE = 0.95
const LEAST_SPREAD = 0.01

/**
 * The stopping rule. Each value is the logarithm of head over base in one pair of fresh processes. The two
 * sides take turns at starting first, so only an even number of pairs is judged.
 */
export function decideLatency(logRatios: number[], rule: LatencyRule, lastLook = false): LatencyDecision {
  const limit = Math.log1p(rule.threshold)
  const intervalOf = (values: number[]) =>
    meanInterval(values, 1 - ERROR_PER_LOOK / rule.benchmarks, LEAST_SPREAD)
  const isSlower = ({ low, estimate }: Interval) => low > 0 && estimate > limit

  function isConfirmed(): boolean {
    for (let look = FIRST_LOOK; look < logRatios.length; look += 2) {
      if (!isSlower(intervalOf(logRatios.slice(0, look)))) continue
      const fresh = meanInterval(logRatios.slice(look), CONFIRMATION_CONFIDENCE, LEAST_SPREAD)
      return fresh.low > 0 && fresh.estimate > limit / 2
    }
    return false
  }

  function verdictOf(all: Interval): LatencyDecision['verdict'] {
    if (logRatios.length < FIRST_LOOK) return undefined
    if (all.low > -limit && all.high < limit) return 'unchanged'
    // While time remains, a change that may still lie well inside the threshold is worth more pairs.
    const margin = lastLook ? 0 : limit / 2
    if (all.high < -margin && all.estimate < -limit) return 'improved'
    return all.low > margin && isSlower(all) && isConfirmed() ? 'regressed' : undefined
  }

  const all = intervalOf(logRatios)
  return {
    verdict: verdictOf(all),
    ratio: Math.exp(all.estimate),
    low: Math.exp(all.low),
    high: Math.exp(all.high),
  }
}

/** Logarithms of head over base in one pair of processes. */
export interface PairRatios {
  /** From each side's fastest batches. */
  undisturbed: number
  /** From all batches. */
  overall: number
}

/**
 * The fastest batches are far steadier, and decide. They miss a cost that strikes only now and then, such as a
 * full garbage collection, so all batches take over when they are surely beyond the threshold.
 */
export function decidePairs(pairs: PairRatios[], rule: LatencyRule, lastLook = false): LatencyDecision {
  const decide = (kind: keyof PairRatios) =>
    decideLatency(
      pairs.map((pair) => pair[kind]),
      rule,
      lastLook,
    )
  const [undisturbed, overall] = [decide('undisturbed'), decide('overall')]
  const limit = 1 + rule.threshold
  return undisturbed.ratio <= limit && overall.low > limit ? overall : undisturbed
}
