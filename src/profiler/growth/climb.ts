import type { BenchmarkConfig } from '../../model/config.js'
import { formatCount } from '../../render/units.js'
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

function wantsMore(track: Track, n: number, range: SizeRange, budget: Budget): boolean {
  if (track.times.size < FEWEST_POINTS) return budget.used < 0.5
  // A function that always waits is slow at every size, and its growth lies beyond that.
  const limit = Math.max(range.callLimitNs, 3 * Math.min(...track.times.values()))
  const inputsAreQuick = (track.wallMs.get(n) ?? 0) * 1e6 < 25 * limit
  return (track.times.get(n) ?? 0) < limit && inputsAreQuick && budget.used < 0.25
}

async function visitAll(tracks: Track[], n: number, range: SizeRange): Promise<Map<Track, SideFault>> {
  const faults = new Map<Track, SideFault>()
  const visit = (track: Track) =>
    track.visit(n, range.callLimitNs).catch((error: unknown) => {
      if (!(error instanceof SideFault)) throw error
      faults.set(track, error)
    })
  await together(tracks.map(visit))
  return faults
}

/** Throws, unless the fault only marks the end of the sizes that this side can take. */
function requireCeiling(track: Track, fault: SideFault, basePassed: boolean): void {
  const hasCurve = track.times.size >= FEWEST_POINTS
  if (hasCurve && (fault.side === 'base' || (!basePassed && isCeiling(fault)))) return
  if (track.times.size === 0 || basePassed) throw fault
  const message = `${fault.message}. If it is not meant for such sizes, set \`sizes.max\``
  throw new SideFault(fault.side, new BenchmarkFault(fault.kind, message))
}

/** Finds the sizes that each side can run quickly. The sides share their sizes for as long as both go on. */
export async function climb(
  tracks: Track[],
  benchmark: BenchmarkConfig,
  budget: Budget,
  notes: Set<string>,
): Promise<void> {
  const range = sizeRangeOf(benchmark)
  let active = tracks
  let firstRefusal: SideFault | undefined
  for (
    let n = range.min;
    active.length > 0;
    n = Math.min(...active.map((track) => nextSize(n, track.series, range)))
  ) {
    const faults = await visitAll(active, n, range)
    const basePassed = active.some((track) => track.subject.side === 'base' && !faults.has(track))
    const headFirst = [...faults].sort(([, a], [, b]) => b.side.localeCompare(a.side))
    const refused =
      headFirst.length > 0 &&
      !basePassed &&
      headFirst.every(([track, { kind }]) => kind === 'threw' && track.times.size === 0)
    if (refused && !benchmark.sizes.min && n < Math.min(LARGEST_FIRST_SIZE, range.max)) {
      firstRefusal ??= headFirst[0]?.[1]
      for (const track of active) track.times.delete(n)
      // An exception may have ended the process.
      await together([...faults.keys()].map((track) => track.restart()))
      n = Math.min(4 * n, LARGEST_FIRST_SIZE, range.max) - 1
      continue
    }
    for (const [track, fault] of headFirst) {
      requireCeiling(track, refused && firstRefusal?.side === fault.side ? firstRefusal : fault, basePassed)
      notes.add(
        `Larger sizes were left out${tracks.length > 1 ? ` on ${fault.side}` : ''}: ${fault.message}.`,
      )
      // The size just below may fail too, in a process whose stack frames are larger.
      track.times.delete(Math.max(...track.sizes))
      await track.restart()
    }
    active = active.filter(
      (track) => !faults.has(track) && n < range.max && wantsMore(track, n, range, budget),
    )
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
    const n = sizeBetween(commonSizes(tracks))
    if (n === undefined) return
    await together(tracks.map((track) => track.visit(n, range.callLimitNs)))
  }
}
