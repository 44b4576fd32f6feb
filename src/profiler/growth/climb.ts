import type { BenchmarkConfig } from '../../model/config.js'
import { formatCount } from '../../model/units.js'
import type { Budget } from '../budget.js'
import { BenchmarkFault } from '../fault.js'
import { SideFault, together } from '../subject.js'
import { FEWEST_POINTS } from './fit.js'
import { nextSize, sizeBetween, sizeRangeOf, type SizeRange } from './ladder.js'
import type { Track } from './track.js'

const WANTED_POINTS = 7
/** A function may need a few items to work at all, such as a top ten. */
const LARGEST_FIRST_SIZE = 64
const CEILING = /stack|recursion|overflow|RangeError|too (large|big|many)|SIGSEGV|SIGBUS/i

function isCeiling({ kind, message }: BenchmarkFault): boolean {
  return kind === 'memory' || ((kind === 'threw' || kind === 'exited') && CEILING.test(message))
}

/** Past this, what is left of the climb adds little, and latency needs the budget more. */
const TELLING_CALL_NS = 1e6

function wantsMore(track: Track, n: number, range: SizeRange, budget: Budget): boolean {
  const hasFew = track.times.size < FEWEST_POINTS
  // Cost that explodes among the smallest sizes gets its points from the gaps between them.
  if (hasFew && n > LARGEST_FIRST_SIZE) return budget.used < 0.5
  // A function or its inputs may be slow at every size, and growth lies beyond that.
  const least = Math.min(...track.times.values())
  const limit = Math.max(range.callLimitNs, 3 * least)
  const wallLimitMs = Math.max((25 * limit) / 1e6, 3 * Math.min(...track.wallMs.values()))
  const nanoseconds = track.times.get(n) ?? 0
  if (n >= range.max || nanoseconds >= limit || (track.wallMs.get(n) ?? 0) >= wallLimitMs) return false
  if (nanoseconds >= TELLING_CALL_NS) return budget.used < (hasFew ? 0.5 : 0.25)
  track.cutShort = budget.used >= 0.75
  return !track.cutShort
}

/** Returns the faults, head's first. */
async function visitAll(tracks: Track[], n: number, range: SizeRange): Promise<Map<Track, SideFault>> {
  const faults = new Map<Track, SideFault>()
  const visit = (track: Track) =>
    track.visit(n, range.callLimitNs).catch((error: unknown) => {
      if (!(error instanceof SideFault)) throw error
      faults.set(track, error)
    })
  await together(tracks.map(visit))
  return new Map([...faults].sort(([, a], [, b]) => b.side.localeCompare(a.side)))
}

/** Throws, unless the fault only marks the end of the sizes that this side can take. */
function requireCeiling(track: Track, fault: SideFault, basePassed: boolean): void {
  const hasCurve = track.times.size >= FEWEST_POINTS
  if (hasCurve && (fault.side === 'base' || (!basePassed && isCeiling(fault)))) return
  if (basePassed || (fault.kind !== 'threw' && fault.kind !== 'exited')) throw fault
  const message = `${fault.message}. If it is not meant for such sizes, set \`sizes.max\``
  throw new SideFault(fault.side, new BenchmarkFault(fault.kind, message))
}

/** The first size that every side accepts. Head may not refuse what base accepts. */
async function visitFirstSize(
  tracks: Track[],
  benchmark: BenchmarkConfig,
  range: SizeRange,
): Promise<number> {
  const largest = benchmark.sizes.min ?? Math.min(LARGEST_FIRST_SIZE, range.max)
  for (let n = range.min; ; n = Math.min(4 * n, largest)) {
    const faults = await visitAll(tracks, n, range)
    const [fault] = faults.values()
    if (!fault) return n
    const onlyHead = fault.side === 'head' && faults.size < tracks.length
    if (onlyHead || n >= largest || [...faults.values()].some(({ kind }) => kind !== 'threw')) throw fault
    for (const track of tracks) track.times.delete(n)
    await together([...faults.keys()].map((track) => track.restart()))
  }
}

/** Finds the sizes that each side can run quickly. The sides share their sizes for as long as both go on. */
export async function climb(
  tracks: Track[],
  benchmark: BenchmarkConfig,
  budget: Budget,
  notes: Set<string>,
): Promise<void> {
  const range = sizeRangeOf(benchmark)
  let n = await visitFirstSize(tracks, benchmark, range)
  let active = tracks
  while (n < range.max && active.length > 0) {
    n = Math.min(...active.map((track) => nextSize(n, track.series, range)))
    const faults = await visitAll(active, n, range)
    const basePassed = active.some((track) => track.subject.side === 'base' && !faults.has(track))
    for (const [track, fault] of faults) {
      requireCeiling(track, fault, basePassed)
      notes.add(
        `Larger sizes were left out${tracks.length > 1 ? ` on ${fault.side}` : ''}: ${fault.message}.`,
      )
      // The size just below may fail too, in a process whose stack frames are larger.
      track.times.delete(Math.max(...track.sizes))
      await track.restart()
    }
    active = active.filter((track) => !faults.has(track) && wantsMore(track, n, range, budget))
  }
  await fillIn(tracks, range, budget)
  const reached = Math.min(...tracks.map((track) => Math.max(...track.sizes)))
  if (benchmark.sizes.max && reached < range.max) {
    notes.add(
      `Sizes stop at ${formatCount(reached)}, short of \`sizes.max\`. A larger \`budget\` may reach further.`,
    )
  }
}

export function commonSizes(tracks: Track[]): number[] {
  return (tracks[0]?.sizes ?? []).filter((n) => tracks.every((track) => track.times.has(n)))
}

async function fillIn(tracks: Track[], range: SizeRange, budget: Budget): Promise<void> {
  while (commonSizes(tracks).length < WANTED_POINTS && budget.used < 0.4) {
    const sizes = commonSizes(tracks)
    const top = Math.max(...sizes)
    const canGoOn =
      top < range.max && tracks.every((track) => (track.times.get(top) ?? 0) < 4 * range.callLimitNs)
    const n = sizeBetween(sizes) ?? (canGoOn ? top + 1 : undefined)
    if (n === undefined) return
    if ((await visitAll(tracks, n, range)).size === 0) continue
    await together(tracks.map((track) => track.restart()))
    return
  }
}
