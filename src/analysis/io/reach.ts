import type { Site } from '../../model/facts.js'
import { isFallback } from '../flow/fallbacks.js'
import { isConditional } from '../flow/guards.js'
import { Loops } from '../flow/loops.js'
import { isOnErrorPath } from '../flow/paths.js'
import { Memo } from '../link/memos.js'
import type { Program } from '../link/program.js'
import type { FunctionRef, SourceFile } from '../link/source-file.js'
import { perItemLoop } from './per-item.js'
import { RoundTrips, type RoundTrip } from './round-trips.js'

/** One call on the way to a round trip. */
export interface Step {
  within: FunctionRef
  site: Site
}

/** A round trip, and the calls inside helpers that lead to it, the round trip's own site last. */
export interface Trail {
  trip: RoundTrip
  steps: Step[]
  /** No step is conditional or guessed. */
  isCertain: boolean
}

/** The nearest read and the nearest write that something leads to. */
export type Reached = Partial<Record<RoundTrip['access'], Trail>>

interface Edge extends Step {
  trip?: RoundTrip
  callees: FunctionRef[]
  isGuess: boolean
}

interface Visit {
  fn: FunctionRef
  via?: { edge: Edge; from: Visit }
}

interface Search {
  reached: Reached
  /** When nothing was reached, the functions on the way, which lead to nothing either. */
  barren?: FunctionRef[]
}

const REMEMBERS = /cache|memo|once/i

/** Carries "does I/O" up the call graph. Searches breadth first, so cycles end and trails are the shortest. */
export class Reach {
  private readonly edges: Memo<FunctionRef, Edge[]>
  private readonly searches: Memo<FunctionRef, Search>
  private readonly loops: Loops
  private readonly trips: RoundTrips

  constructor(private readonly program: Program) {
    this.loops = program.shared(Loops)
    this.trips = program.shared(RoundTrips)
    this.edges = new Memo(program.ledger, (fn) => this.edgesOf(fn), { meanwhile: [] })
    this.searches = new Memo(program.ledger, (fn) => this.search(fn), { meanwhile: { reached: {} } })
  }

  /** What one run of a site leads to. Round trips in a helper's own per-item loop are that loop's finding. */
  from(file: SourceFile, site: Site): Reached {
    const trip = this.trips.at(file, site)
    if (trip) return { [trip.access]: { trip, steps: [], isCertain: true } }
    const isGuess = site.kind === 'call' && this.program.calls.resolve(file, site.value).isGuess
    return this.through(this.program.calleesOf(file, site), isGuess === true)
  }

  through(callees: FunctionRef[], isGuess: boolean): Reached {
    const reached: Reached = {}
    for (const callee of callees) {
      const { read, write } = this.reachedFrom(callee)
      if (read) reached.read ??= isGuess ? { ...read, isCertain: false } : read
      if (write) reached.write ??= write
    }
    return reached
  }

  private reachedFrom(start: FunctionRef): Reached {
    const search = this.searches.of(start)
    if (search.barren) this.searches.share(start, search.barren.splice(0))
    return search.reached
  }

  private search(start: FunctionRef): Search {
    const reached: Reached = {}
    const visits = new Map<FunctionRef, Visit>([[start, { fn: start }]])
    for (const visit of visits.values()) {
      for (const edge of this.edges.of(visit.fn)) {
        if (edge.trip) reached[edge.trip.access] ??= this.trailTo(edge, edge.trip, visit)
        for (const fn of edge.callees) {
          if (visits.has(fn)) continue
          const inner = this.searches.peek(fn)?.reached
          const addsNothing = inner && (!inner.read || reached.read) && (!inner.write || reached.write)
          if (!addsNothing) visits.set(fn, { fn, via: { edge, from: visit } })
        }
      }
      if (reached.read && reached.write) break
    }
    return reached.read || reached.write ? { reached } : { reached, barren: [...visits.keys()] }
  }

  private trailTo(last: Edge, trip: RoundTrip, visit: Visit): Trail {
    const steps = [last]
    for (let { via } = visit; via; via = via.from.via) steps.push(via.edge)
    steps.reverse()
    const isCertain = steps.every(
      ({ within, site, isGuess }) => !isGuess && !isConditional(within.file, site, within.facts.region),
    )
    return { trip, steps, isCertain }
  }

  private edgesOf(within: FunctionRef): Edge[] {
    const { file, facts } = within
    if (
      file.role === 'test' ||
      facts.annotations.some(({ name }) => REMEMBERS.test(name) && !/evict|put/i.test(name))
    )
      return []
    return this.loops.sitesOf(file, facts.region).flatMap((site) => {
      const trip = this.trips.at(file, site)
      const callees = trip ? [] : this.program.calleesOf(file, site)
      if (!trip && callees.length === 0) return []
      const isAside =
        isOnErrorPath(file, site, facts.region) ||
        perItemLoop(this.program, file, site) !== undefined ||
        this.loops.around(file, site).some(({ extent }) => extent === 'batches') ||
        isFallback(file, site, facts.region)
      const isGuess = site.kind === 'call' && this.program.calls.resolve(file, site.value).isGuess === true
      return isAside ? [] : { within, site, trip, callees, isGuess }
    })
  }
}
