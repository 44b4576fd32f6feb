import type { Site, ValueId } from '../../model/facts.js'
import type { Loop } from '../flow/loop-forms.js'
import { Loops } from '../flow/loops.js'
import { isFallback, isOnErrorPath } from '../flow/paths.js'
import { dependsOn, varies } from '../flow/variance.js'
import { estimateSharing, NOUNS } from '../io/latency.js'
import { lazyLoadAt, type LazyLoad } from '../io/lazy-loads.js'
import { isPerItem, perItemLoop } from '../io/per-item.js'
import { isConditional, Reach, type Reached, type Trail } from '../io/reach.js'
import { RoundTrips } from '../io/round-trips.js'
import { isSwitchedOff } from '../io/switched-off.js'
import { isGivenBatch, isPerTable } from '../io/unbatchable.js'
import type { Program } from '../link/program.js'
import type { SourceFile } from '../link/source-file.js'
import { fingerprint, spell } from '../link/spelling.js'
import { origin } from '../link/values.js'
import { append } from '../memo.js'
import { code, eachPass, loopPlace, place, rangeOf, trailPlaces } from './places.js'
import type { Draft, Rule, RuleContext } from './rule.js'

/** One call in a loop that leads to a round trip. */
interface Offence {
  site: Site
  /** What to call it by: the call, or the function that is passed by name. */
  shown: ValueId
  loop: Loop
  trail: Trail | LazyLoad
  writes: boolean
}

export const ioInLoop: Rule = {
  id: 'io-in-loop',
  *run(context) {
    for (const file of context.files) {
      const byLoop = new Map<string, Offence[]>()
      for (const site of file.code.sites) {
        const offence = offenceAt(context.program, file, site)
        if (offence) append(byLoop, `${offence.loop.region} ${offence.loop.line}`, offence)
      }
      for (const offences of byLoop.values()) {
        const distinct = new Map(
          offences
            .toReversed()
            .map((offence) => [
              origin(file, offence.trail.steps.length > 0 ? offence.shown : offence.trail.trip.value),
              offence,
            ]),
        )
        const writes = offences.some((offence) => offence.writes)
        for (const offence of [...distinct.values()].reverse()) yield describe(context, file, offence, writes)
      }
    }
  },
}

function offenceAt(program: Program, file: SourceFile, site: Site): Offence | undefined {
  const loops = program.shared(Loops)
  const named = loops.namedCallbackAt(file, site)
  if (named && named.loop.extent === 'input') {
    const target = program.calls.resolveCallee(file, named.callback, [])
    const trip = program.shared(RoundTrips).of(file, target, named.callback)
    const reached = trip
      ? { [trip.access]: { trip, steps: [], isCertain: true } }
      : program.shared(Reach).through(target.functions, target.isGuess === true)
    const offence = offenceOf(site, named.callback, named.loop, reached)
    if (offence && isPerItem(program, file, named.loop, site)) return offence
  }
  if (loops.around(file, site).length === 0) return undefined
  const reached = program.shared(Reach).from(file, site)
  if (!reached.read && !reached.write && !file.language.lazyMembers) return undefined
  const loop = perItemLoop(program, file, site)
  if (!loop) return undefined
  reached.read ??=
    file.language.lazyMembers && lazyLoadAt(program, file, site, (id) => rowOfLoop(program, file, id, loop))
  const offence = offenceOf(site, site.value, loop, reached)
  if (!offence || isOnErrorPath(file, site, loop.region) || isFallback(file, site, loop.region))
    return undefined
  if (isSwitchedOff(program, file, site, offence.trail)) return undefined
  const { trip, steps } = offence.trail
  // A lazy query that was built above the loop runs once, and keeps its rows.
  const builtAt = steps.length === 0 ? file.sourceOf(trip.value) : undefined
  return (builtAt && !file.holds(loop.region, builtAt)) || isGivenBatch(program, file, site, loop)
    ? undefined
    : offence
}

function offenceOf(site: Site, shown: ValueId, loop: Loop, { read, write }: Reached): Offence | undefined {
  const trail = [read, write]
    .filter((found) => found && !found.trip.isBulk)
    .sort((a, b) => (a?.steps.length ?? 0) - (b?.steps.length ?? 0))[0]
  return trail && { site, shown, loop, trail, writes: write !== undefined }
}

function rowOfLoop(program: Program, file: SourceFile, id: ValueId, loop: Loop) {
  const type = program.typeOf(file, id)
  const isItem = (part: ValueId) => file.value(part).kind === 'item' && varies(file, id, loop.region)
  return type.kind === 'row' && file.value(origin(file, id)).kind !== 'call' && dependsOn(file, id, isItem)
    ? type
    : undefined
}

function describe(
  { config, program }: RuleContext,
  file: SourceFile,
  { site, shown, loop, trail }: Offence,
  loopWrites: boolean,
): Draft {
  const { trip, steps } = trail
  const { backend, name: library, advice } = trip.library
  const noun = NOUNS[backend]
  const call = spell(file, steps.length > 0 ? shown : origin(file, trip.value))
  const last = steps.at(-1)
  const roundTrip = last ? spell(last.within.file, origin(last.within.file, trip.value)) : call
  const isLazy = 'cure' in trail
  const isInvariant =
    trip.access === 'read' && shown === site.value && !loopWrites && !varies(file, site.value, loop.region)
  const isSure =
    trip.isSure &&
    trail.isCertain &&
    !loopWrites &&
    backend === 'database' &&
    !isConditional(file, site, loop.region)
  const example = isInvariant
    ? 'hoist'
    : backend === 'external'
      ? 'concurrentRequests'
      : trip.access === 'read'
        ? 'batchRead'
        : 'bulkWrite'
  const through = last
    ? `, through ${steps.map(({ within }) => code(within.facts.ownName ?? within.facts.name)).join(' → ')}`
    : ''
  const subject = isLazy
    ? `Reading ${code(roundTrip)} loads it with a ${noun}`
    : `${code(roundTrip)} makes a ${noun}`
  return {
    severity: isPerTable(program, file, site, loop) ? 'note' : isSure ? 'error' : 'warning',
    title: `One ${trip.access === 'write' && backend === 'database' ? 'write' : noun} per item`,
    message: `${subject} for ${eachPass(file, loop)}${through}.${isInvariant ? ' Its arguments are the same on every pass.' : ''}`,
    locations: [
      place(file, site, last ? `calls ${code(call)}` : `the ${noun} ${code(call)}`),
      loopPlace(file, loop),
      ...trailPlaces(trail),
    ],
    evidence: {
      call: roundTrip,
      library,
      backend,
      access: trip.access,
      depth: steps.length,
      over: rangeOf(file, loop) ?? '',
      invariant: isInvariant,
    },
    recommendation: isLazy
      ? { text: `Load ${code(trail.relation)} with the rows. ${trail.cure}` }
      : {
          text: isInvariant ? 'Make the call once above the loop, or cache its result.' : advice[trip.access],
          example: file.language.examples[example],
        },
    latencyEstimate: estimateSharing(config, backend, config.io.assumedItems, 'items'),
    key: `${trip.access} ${last ? fingerprint(last.within.file, trip.value) : fingerprint(file, origin(file, trip.value))}`,
    cause: `${loop.region} ${loop.line}`,
  }
}
