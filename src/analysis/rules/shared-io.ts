import type { Site, ValueId } from '../../model/facts.js'
import { estimateSharing, NOUNS } from '../io/latency.js'
import { RoundTrips, type RoundTrip } from '../io/round-trips.js'
import type { SourceFile } from '../link/source-file.js'
import { spell } from '../link/spelling.js'
import { literalText, textOf } from '../link/values.js'
import { entryOf } from '../memo.js'
import { code, place } from './places.js'
import type { Rule } from './rule.js'

interface Call {
  file: SourceFile
  site: Site
  trip: RoundTrip
}

const MOST_PLACES = 5

export const sharedIo: Rule = {
  id: 'shared-io',
  *run({ program, files, config }) {
    const trips = program.shared(RoundTrips)
    const byKey = new Map<string, Map<unknown, Call>>()
    for (const file of files) {
      for (const site of file.code.sites) {
        const trip = trips.at(file, site)
        const fn = trip?.access === 'read' ? file.functionAround(site.region) : undefined
        const key = fn && trip && callKey(file, trip.value)
        if (key)
          entryOf(
            entryOf(byKey, key, () => new Map<unknown, Call>()),
            fn,
            () => ({ file, site, trip }),
          )
      }
    }
    for (const [key, byFunction] of byKey) {
      const calls = [...byFunction.values()]
      if (calls.length < 2) continue
      for (const { file, site, trip } of calls) {
        const others = calls
          .slice(0, MOST_PLACES + 1)
          .filter((other) => other.site !== site)
          .slice(0, MOST_PLACES)
        const { backend, name: library } = trip.library
        const call = spell(file, trip.value)
        yield {
          title: `Same ${NOUNS[backend]} in ${calls.length} functions`,
          message: `${code(call)} is made with arguments of the same shape in ${calls.length} functions.`,
          locations: [
            place(file, site),
            ...others.map((other) => place(other.file, other.site, 'also made here')),
          ],
          evidence: { call, callKey: key, library, backend, functions: calls.length },
          recommendation: {
            text: 'Put it behind one function, where it can be cached or batched for all its callers.',
          },
          latencyEstimate: estimateSharing(
            config,
            backend,
            calls.length,
            'functions, if one request runs them all,',
          ),
          key,
        }
      }
    }
  },
}

/** Receiver, method, the shape of the arguments and any literal endpoint. A call with no arguments says too little. */
function callKey(file: SourceFile, id: ValueId): string | undefined {
  const call = file.value(id)
  if (call.kind !== 'call' || call.args.length === 0) return undefined
  const key = shapeOf(file, id).replace(/^(this|self)\./, '')
  // Without a named receiver or a literal, two calls may have nothing in common.
  return /^[\w.]+\([_,]*\)$/.test(key) && !key.includes('.') ? undefined : key
}

function shapeOf(file: SourceFile, id: ValueId, isArgument = false): string {
  const value = file.value(id)
  const argument = (inner: ValueId) => shapeOf(file, inner, true)
  if (value.kind === 'pair') return `${literalText(file, value.key) ?? '_'}:${argument(value.of)}`
  if (value.kind === 'collection') return `{${value.items.map(argument).sort().join()}}`
  if (isArgument) {
    const text = textOf(file, id)
    return text !== '{}' ? JSON.stringify(text) : /^[A-Z]/.test(spell(file, id)) ? spell(file, id) : '_'
  }
  if (value.kind === 'call') return `${shapeOf(file, value.callee)}(${value.args.map(argument).join()})`
  return value.kind === 'member' ? `${shapeOf(file, value.of)}.${value.name}` : spell(file, id)
}
