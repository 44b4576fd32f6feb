import type { Row } from '../protocol.js'
import { sum } from '../statistics/estimates.js'
import type { Subject } from '../subject.js'
import { Timer } from '../timer.js'
import type { Points } from './classify.js'
import type { Series } from './fit.js'

/** Digests of large inputs cost more than the calls, and small ones tell as much. */
const PROBE_LIMIT_MS = 8
const RETRIES = 3
const RETRY_BELOW_NS = 2e9

/** What is known of one side's cost at each size. */
export class Track {
  /** The least nanoseconds seen for one call; noise only ever adds. */
  readonly times = new Map<number, number>()
  /** The milliseconds that making the inputs and calling once took. */
  readonly wallMs = new Map<number, number>()
  readonly digests = new Map<number, string | undefined>()
  readonly counts = new Map<number, Row[]>()
  mutates = false
  /** True when the budget ended the climb while calls were still quick, so that large inputs went unseen. */
  cutShort = false
  private probing = true

  static async open(subject: Subject): Promise<Track> {
    return new Track(subject, await Timer.open(subject))
  }

  private constructor(
    readonly subject: Subject,
    public timer: Timer,
  ) {}

  get series(): Series {
    return [...this.times].sort(([a], [b]) => a - b)
  }

  get sizes(): number[] {
    return this.series.map(([n]) => n)
  }

  get points(): Points {
    return this.series.map(([n, nanoseconds]) => {
      const rows = this.counts.get(n)
      const steps = rows && Math.round(sum(rows.map(({ amount }) => amount)))
      return { n, nanoseconds: Number(nanoseconds.toPrecision(4)), ...(steps !== undefined && { steps }) }
    })
  }

  /** A first, rough look at a size. */
  async visit(n: number, callLimitNs: number): Promise<void> {
    const seen: number[] = []
    const clocked = async (call: () => Promise<number>) => {
      const start = performance.now()
      seen.push(await call())
      return performance.now() - start
    }
    let wallMs = await clocked(() => (this.probing ? this.probe(n) : this.timer.time(n, 1, this.mutates)))
    if (wallMs > PROBE_LIMIT_MS && this.times.size >= 8) this.probing = false
    // One slow call may be a cold start or a busy machine, and must not end the climb.
    for (let again = 0; again < RETRIES && Math.min(...seen) < RETRY_BELOW_NS; again++) {
      const looksSlow = Math.min(...seen) > callLimitNs || wallMs * 1e6 > 10 * callLimitNs
      if (again > 0 && (!looksSlow || Math.min(...seen) > 30 * callLimitNs)) break
      const fresh = this.mutates || wallMs > PROBE_LIMIT_MS
      const took = await clocked(() => this.timer.time(n, 1, fresh))
      if (fresh) wallMs = Math.min(wallMs, took)
    }
    if (wallMs > PROBE_LIMIT_MS / 2 && this.times.size >= 8) this.probing = false
    this.times.set(n, Math.max(1, Math.min(...seen)))
    this.wallMs.set(n, wallMs)
  }

  async probe(n: number): Promise<number> {
    const { nanoseconds, mutates, digest } = await this.timer.probe(n)
    this.mutates ||= mutates
    this.digests.set(n, digest)
    return nanoseconds
  }

  record(n: number, nanoseconds: number): void {
    this.times.set(n, Math.min(nanoseconds, this.times.get(n) ?? Infinity))
  }

  async restart(): Promise<void> {
    await this.timer.session.close()
    this.timer = await Timer.open(this.subject)
  }
}
