import type { Probe } from './protocol.js'
import type { Session } from './session.js'
import { onSide, type Subject } from './subject.js'

/** What one call last cost. Wall time includes making its inputs. */
interface Cost {
  nanoseconds: number
  wallNanoseconds: number
}

const MAX_CALLS = 2 ** 24
/** How much longer than its timed part a batch may take. */
const WALL_ALLOWANCE = 4
const WARM_UP_BATCH_NS = 4e6

/** A timing process that remembers what calls cost, so that it can size its batches. */
export class Timer {
  private readonly costs = new Map<number, Cost>()

  static async open(subject: Subject): Promise<Timer> {
    return new Timer(subject, await subject.open('time'))
  }

  private constructor(
    readonly subject: Subject,
    readonly session: Session,
  ) {}

  probe(n: number): Promise<Probe> {
    return onSide(this.subject.side, this.session.probe(n))
  }

  /** The nanoseconds of one call, averaged over `calls`. */
  async time(n: number, calls: number, fresh: boolean): Promise<number> {
    const start = performance.now()
    const total = await onSide(this.subject.side, this.session.time(n, calls, fresh))
    // A coarse clock may read zero.
    const nanoseconds = Math.max(total, 20) / calls
    this.costs.set(n, {
      nanoseconds,
      wallNanoseconds: fresh ? ((performance.now() - start) * 1e6) / calls : 0,
    })
    return nanoseconds
  }

  /** The number of calls that take about `nanoseconds`; one until the size has been timed. */
  callsFor(n: number, nanoseconds: number): number {
    const cost = this.costs.get(n)
    if (!cost) return 1
    const calls = nanoseconds / Math.max(cost.nanoseconds, cost.wallNanoseconds / WALL_ALLOWANCE)
    return Math.min(MAX_CALLS, Math.max(1, Math.round(calls)))
  }

  batch(n: number, nanoseconds: number, fresh: boolean): Promise<number> {
    return this.time(n, this.callsFor(n, nanoseconds), fresh)
  }

  /** A JIT compiles a function after many calls, which a small size reaches sooner, so that one goes first. */
  async warmUp(sizes: { small: number; judged: number }, fresh: boolean): Promise<void> {
    const { warmUpMs } = this.subject.limits
    if (warmUpMs > 0) await this.exercise(sizes.small, warmUpMs / 2, fresh)
    await this.exercise(sizes.judged, Math.max(warmUpMs / 2, 10), fresh)
  }

  private async exercise(n: number, milliseconds: number, fresh: boolean): Promise<void> {
    // The first call makes the inputs, which is no exercise.
    if ((await this.time(n, 1, fresh)) > 100e6) return
    const end = performance.now() + milliseconds
    for (let batches = 0; batches < 2 || performance.now() < end; batches++)
      await this.batch(n, WARM_UP_BATCH_NS, fresh)
  }
}
