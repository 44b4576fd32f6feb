import type { BenchmarkConfig } from '../model/config.js'
import type { Benchmark, Measurement } from '../model/report.js'
import { formatChange, formatCount, plural } from '../model/units.js'
import { Budget } from './budget.js'
import { BenchmarkFault } from './fault.js'
import { growthChangeOf, type GrowthChange } from './growth/change.js'
import { rankOf } from './growth/classes.js'
import { classify } from './growth/classify.js'
import { commonSizes } from './growth/climb.js'
import { survey, sweep } from './growth/survey.js'
import { Track } from './growth/track.js'
import { FIRST_LOOK, type LatencyRule } from './latency/decision.js'
import { measureLatency, type Latency, type Workload } from './latency/pairs.js'
import { describeLines, profileLines } from './lines.js'
import type { Row } from './protocol.js'
import { fastestMean } from './statistics/estimates.js'
import { together, type SideName, type Subject } from './subject.js'

export type Outcome = Omit<Benchmark, 'name' | 'function' | 'notes'>

export interface Rules extends LatencyRule {
  /** Whether a rise in growth alone makes the verdict `regressed`. */
  growthGates: boolean
}

/** A difference of a cycle or two comes and goes with where the compiler puts the code. */
const LEAST_DIFFERENCE_NS = 2

async function memoryOf(track: Track, n: number): Promise<Measurement['memory']> {
  // Tracing allocations slows a call many times over.
  if ((track.times.get(n) ?? 0) > 100e6) return undefined
  return track.timer.session.memory(n).catch((error: unknown) => {
    if (error instanceof BenchmarkFault) return undefined
    throw error
  })
}

function describe(
  track: Track,
  n: number,
  nanoseconds: number,
  memory: Measurement['memory'],
  profile?: Row[],
): Measurement {
  const { points } = track
  const typical = { n, nanoseconds: Number(nanoseconds.toPrecision(4)) }
  return {
    growth: classify(points),
    points,
    typical,
    ...(memory && { memory }),
    lines: describeLines(track.counts, typical, profile),
  }
}

/** Growth, time, memory and lines of one side. */
export async function measureAlone(
  subject: Subject,
  benchmark: BenchmarkConfig,
  notes: Set<string>,
): Promise<Measurement> {
  try {
    const track = await Track.open(subject)
    await subject.supports('count')
    const budget = new Budget(benchmark.budgetMs)
    const workload = await survey([track], benchmark, budget, notes)
    const n = workload.sizes.judged
    const times: number[] = []
    do times.push(await track.timer.batch(n, 1e6, workload.fresh))
    while (times.length < 20 && budget.used < 0.6)
    const memory = await memoryOf(track, n)
    return describe(track, n, fastestMean(times), memory, await profileLines(track, workload, notes))
  } finally {
    await subject.closeAll()
  }
}

/** The smallest size at which the results differ, provided that each side repeats its own in a new process. */
async function differingSize(base: Track, head: Track): Promise<number | undefined> {
  const [n] =
    [...head.digests].find(
      ([size, digest]) => digest && base.digests.get(size) && digest !== base.digests.get(size),
    ) ?? []
  if (n === undefined) return undefined
  const repeats = async (track: Track) => {
    await track.restart()
    return (await track.timer.probe(n)).digest === track.digests.get(n)
  }
  return (await together([repeats(base), repeats(head)])).every(Boolean) ? n : undefined
}

/** Steps are exact. A rise that only the clock shows must show again in fresh processes. */
async function judgeGrowth(
  base: Track,
  head: Track,
  { sizes, fresh }: Workload,
): Promise<GrowthChange | undefined> {
  const first = growthChangeOf(base.points, head.points)
  if (!first?.byTimeAlone) return first?.change
  await together(
    [base, head].map(async (track) => {
      await track.restart()
      await track.timer.warmUp(sizes, fresh)
      for (const n of track.sizes) track.times.set(n, Infinity)
    }),
  )
  await sweep([base, head], fresh, () => true)
  const second = growthChangeOf(base.points, head.points)?.change
  return second?.kind === 'rise' ? second : { ...first.change, kind: 'unsure' }
}

function latencyVerdict(
  { verdict, low, high, pairs, nanoseconds }: Latency,
  rule: LatencyRule,
): Pick<Outcome, 'verdict' | 'reason'> {
  const isTiny = Math.abs(nanoseconds.head - nanoseconds.base) < LEAST_DIFFERENCE_NS
  if (verdict === 'unchanged' || (verdict && !isTiny)) return { verdict }
  const reason = isTiny
    ? `the sides differ by less than ${LEAST_DIFFERENCE_NS} ns a call, too little to judge. Measure a function that does more work.`
    : pairs < FIRST_LOOK
      ? `the \`budget\` allowed only ${plural(pairs, 'pair')} of processes. Raise it, or lower \`size\`.`
      : `after ${plural(pairs, 'pair')} of processes the change lies between ${formatChange(low)} and ` +
        `${formatChange(high)}, which does not settle a limit of ${formatChange(1 + rule.threshold)}. ` +
        'A larger `budget` or a quieter machine would help.'
  return { verdict: 'inconclusive', reason }
}

/** A good time at the sizes seen is no pass while larger ones are in doubt. */
function doubtAbout(base: Track, head: Track, change: GrowthChange | undefined): string | undefined {
  if (base.cutShort || head.cutShort) {
    const top = formatCount(Math.max(...commonSizes([base, head])))
    return `the \`budget\` ran out at n = ${top}, while calls were still quick. Raise it, or set \`sizes.max\`.`
  }
  const [before, after] = [base, head].map(({ points }) => classify(points).class)
  if (change?.kind !== 'unsure' || before === null || rankOf(after) <= rankOf(before)) return undefined
  return `growth may have risen from ${before ?? ''} to ${after ?? ''}, but the times do not bear that out.`
}

function reported({ ratio, low, high }: Latency, size: number): Outcome['latency'] {
  const short = (value: number) => Number(Math.min(value, 1e9).toPrecision(5))
  return { ratio: short(ratio), low: short(low), high: short(high), size }
}

export async function measureBoth(
  subjects: Record<SideName, Subject>,
  benchmark: BenchmarkConfig,
  rules: Rules,
  notes: Set<string>,
): Promise<Outcome> {
  const closeAll = () => Promise.all([subjects.base.closeAll(), subjects.head.closeAll()])
  try {
    const [base, head] = await together([Track.open(subjects.base), Track.open(subjects.head)])
    await together([subjects.base.supports('count'), subjects.head.supports('count')])
    const budget = new Budget(benchmark.budgetMs)
    const workload = await survey([base, head], benchmark, budget, notes)
    const n = workload.sizes.judged
    const growthChange = await judgeGrowth(base, head, workload)
    const memory = await together([memoryOf(base, n), memoryOf(head, n)])
    const differing = await differingSize(base, head)
    if (differing !== undefined)
      notes.add(`Base and head return different results, first at n = ${formatCount(differing)}.`)
    if (!growthChange) notes.add('The sides have too few sizes in common to compare their growth.')
    if (growthChange?.kind === 'unsure') notes.add('The data do not decide whether growth changed.')
    await closeAll()

    const latency = await measureLatency(subjects, workload, rules, budget)
    const rose = growthChange?.kind === 'rise'
    const found =
      rose && rules.growthGates ? { verdict: 'regressed' as const } : latencyVerdict(latency, rules)
    const doubt = found.verdict === 'regressed' ? undefined : doubtAbout(base, head, growthChange)
    const verdict = doubt ? { verdict: 'inconclusive' as const, reason: doubt } : found
    const needsBlame = rose || growthChange?.kind === 'log-rise' || verdict.verdict === 'regressed'
    const profiles = needsBlame
      ? await together([base, head].map((track) => profileLines(track, workload, notes)))
      : []
    return {
      ...verdict,
      latency: reported(latency, n),
      ...(growthChange && { growthChange }),
      base: describe(base, n, latency.nanoseconds.base, memory[0], profiles[0]),
      head: describe(head, n, latency.nanoseconds.head, memory[1], profiles[1]),
    }
  } finally {
    await closeAll()
  }
}
