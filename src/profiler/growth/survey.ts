import type { BenchmarkConfig } from '../../model/config.js'
import { formatCount, formatDuration } from '../../model/units.js'
import type { Budget } from '../budget.js'
import { BenchmarkFault } from '../fault.js'
import type { Workload } from '../latency/pairs.js'
import { together } from '../subject.js'
import { climb, commonSizes } from './climb.js'
import { exponentOf, FEWEST_POINTS } from './fit.js'
import type { Track } from './track.js'

const QUICK_CALL_NS = 1e6
/** Warmed up on longer calls, a JIT may compile only the running loop, and processes settle at different speeds. */
const SMALL_CALL_NS = 2e3
/** The wall time of counting a shorter call is all overhead, and predicts nothing. */
const TELLING_CALL_NS = 2e4
/** Every fresh process makes the inputs again. */
const QUICK_INPUTS_MS = 15
const SWEEPS = 3
const SWEEP_BATCH_NS = 5e5

function slowest(tracks: Track[], n: number): number {
  return Math.max(...tracks.map((track) => track.times.get(n) ?? Infinity))
}

/** The largest size at which every side's call takes at most `limitNs`, or little more than the least it can. */
function largestQuick(tracks: Track[], limitNs: number): number {
  const sizes = commonSizes(tracks)
  const limit = Math.max(limitNs, 1.5 * Math.min(...sizes.map((n) => slowest(tracks, n))))
  const quick = sizes.filter((n) => slowest(tracks, n) <= limit)
  const hasQuickInputs = (n: number) =>
    tracks.some(
      (track) =>
        (track.wallMs.get(n) ?? 0) <=
        QUICK_INPUTS_MS + 2 * Math.min(...track.wallMs.values()) + (3 * limit) / 1e6,
    )
  return quick.findLast(hasQuickInputs) ?? quick[0] ?? 1
}

function expectedNs({ series }: Track, n: number): number {
  const [size = n, nanoseconds = 0] = series.find(([size]) => size >= n) ?? series.at(-1) ?? []
  return size >= n || series.length < 2
    ? nanoseconds
    : nanoseconds * (n / size) ** exponentOf(series, 3).estimate
}

function judgedSize(tracks: Track[], { size, budgetMs }: BenchmarkConfig, notes: Set<string>): number {
  const quick = largestQuick(tracks, QUICK_CALL_NS)
  if (size === undefined) return quick
  const expected = Math.max(...tracks.map((track) => expectedNs(track, size)))
  if (size <= quick || expected < (budgetMs * 1e6) / 25) return size
  notes.add(
    `Latency is judged at n = ${formatCount(quick)}: at n = ${formatCount(size)} a call would take about ` +
      `${formatDuration(expected)}, too long for the \`budget\`.`,
  )
  return quick
}

/** Times every size several times, the sides in turns, so that a slow spell hits neither one side nor one size. */
export async function sweep(tracks: Track[], fresh: boolean, hasTime: () => boolean): Promise<void> {
  const sizes = [...new Set(tracks.flatMap((track) => track.sizes))].sort((a, b) => a - b)
  for (let pass = 0; pass < SWEEPS && hasTime(); pass++) {
    for (const n of sizes) {
      for (const track of pass % 2 === 0 ? tracks : tracks.toReversed()) {
        if (track.times.has(n)) track.record(n, await track.timer.batch(n, SWEEP_BATCH_NS, fresh))
      }
    }
  }
}

/** Counting is slow, so it stops at a smaller size than timing may. A failure here costs only the steps. */
async function countSteps(track: Track, judged: number, budget: Budget, notes: Set<string>): Promise<void> {
  if (!(await track.subject.supports('count'))) return
  const limitMs = Math.max(50, budget.totalMs / 100)
  try {
    const session = await track.subject.open('count')
    let msPerNs = 0
    for (const [index, [n, nanoseconds]] of track.series.entries()) {
      const allowed = index <= FEWEST_POINTS + 1 || n <= judged ? 10 * limitMs : limitMs
      if (index > 1 && msPerNs * nanoseconds > allowed && nanoseconds > TELLING_CALL_NS) break
      // The first call may load code or fill caches, which is no part of its growth.
      if (index === 0) await session.count(n)
      const start = performance.now()
      track.counts.set(n, await session.count(n))
      msPerNs = (performance.now() - start) / nanoseconds
    }
    await session.close()
  } catch (error) {
    if (!(error instanceof BenchmarkFault)) throw error
    if (track.counts.size < FEWEST_POINTS)
      notes.add(`Steps were not counted on ${track.subject.side}: ${error.message}.`)
  }
}

/** Fills the tracks with times and steps, and chooses where latency is judged. */
export async function survey(
  tracks: Track[],
  benchmark: BenchmarkConfig,
  budget: Budget,
  notes: Set<string>,
): Promise<Workload> {
  const mutates = () => tracks.some((track) => track.mutates)
  await climb(tracks, benchmark, budget, notes)
  const rough = { small: largestQuick(tracks, SMALL_CALL_NS), judged: largestQuick(tracks, QUICK_CALL_NS) }
  // pacegate-ignore loop-invariant-work: there are two tracks
  await together(tracks.map((track) => track.timer.warmUp(rough, mutates())))
  await sweep(tracks, mutates(), () => budget.used < 0.4)

  const judged = judgedSize(tracks, benchmark, notes)
  await together(
    tracks.map(async (track) => {
      if (!track.digests.has(judged)) track.record(judged, Math.max(1, await track.probe(judged)))
    }),
  )
  const fresh = mutates()
  for (const track of tracks) {
    for (let pass = 0; pass < 2 && slowest(tracks, judged) < 50 * QUICK_CALL_NS; pass++) {
      track.record(judged, await track.timer.batch(judged, SWEEP_BATCH_NS, fresh))
    }
  }
  await together(tracks.map((track) => countSteps(track, judged, budget, notes)))
  return { sizes: { small: Math.min(judged, largestQuick(tracks, SMALL_CALL_NS)), judged }, fresh }
}
