import type { Budget } from '../budget.js'
import { fastestMean, mean, middleMean } from '../statistics/estimates.js'
import { together, type SideName, type Subject } from '../subject.js'
import { Timer } from '../timer.js'
import {
  decidePairs,
  FIRST_LOOK,
  type LatencyDecision,
  type LatencyRule,
  type PairRatios,
} from './decision.js'

export interface Workload {
  sizes: { small: number; judged: number }
  /** Whether each call needs inputs of its own. */
  fresh: boolean
}

export interface Latency extends LatencyDecision {
  pairs: number
  nanoseconds: Record<SideName, number>
}

interface PairTimes extends PairRatios {
  base: number
}

/** Shorter than a scheduler's time slice, so that most batches run undisturbed even on a busy machine. */
const BATCH_NS = 1e6
const ROUNDS = 32
const MAX_PAIRS = 80
/** The fewest pairs that can confirm a regression are run even when they overdraw the budget, up to this. */
const OVERDRAFT = 2

async function timePair(
  first: Subject,
  second: Subject,
  workload: Workload,
  budget: Budget,
): Promise<PairTimes> {
  const { sizes, fresh } = workload
  const n = sizes.judged
  const timers = await together([Timer.open(first), Timer.open(second)])
  await together(timers.map((timer) => timer.warmUp(sizes, fresh)))

  const wanted = timers.map((timer) => timer.callsFor(n, BATCH_NS))
  // Equal batches share every overhead; that matters only while the sides are close.
  const common = Math.max(...wanted) < 4 * Math.min(...wanted) ? Math.min(...wanted) : undefined
  const times: Record<SideName, number[]> = { base: [], head: [] }
  const end = budget.used + 1 / 25
  for (let round = 0; round < ROUNDS && (round < 2 || round % 2 === 1 || budget.used < end); round++) {
    for (const timer of round % 2 === 0 ? timers : timers.toReversed()) {
      times[timer.subject.side].push(await timer.time(n, common ?? timer.callsFor(n, BATCH_NS), fresh))
    }
  }
  await Promise.all([first.closeAll(), second.closeAll()])
  const logRatio = (typical: (values: number[]) => number) =>
    Math.log(typical(times.head) / typical(times.base))
  return { base: fastestMean(times.base), undisturbed: logRatio(fastestMean), overall: logRatio(mean) }
}

/** Times fresh pairs of processes in turns until the answer is clear or the budget is spent. */
export async function measureLatency(
  { base, head }: Record<SideName, Subject>,
  workload: Workload,
  rule: LatencyRule,
  budget: Budget,
): Promise<Latency> {
  const pairs: PairTimes[] = []
  for (;;) {
    const before = budget.used
    pairs.push(await timePair(base, head, workload, budget), await timePair(head, base, workload, budget))
    const allowed = pairs.length < FIRST_LOOK + 2 ? OVERDRAFT : 1
    const lastLook = pairs.length >= MAX_PAIRS || 2 * budget.used - before > allowed
    const decision = decidePairs(pairs, rule, lastLook)
    if (decision.verdict === undefined && !lastLook) continue
    const typical = middleMean(pairs.map((pair) => pair.base))
    return {
      ...decision,
      pairs: pairs.length,
      nanoseconds: { base: typical, head: typical * decision.ratio },
    }
  }
}
