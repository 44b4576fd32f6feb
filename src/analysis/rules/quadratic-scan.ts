import type { Site, ValueId } from '../../model/facts.js'
import { Searches, type Search } from '../cost/searches.js'
import { isFilledSlowly, isOutweighed, isSchemaSized } from '../cost/small-inputs.js'
import { isCarried } from '../flow/callbacks.js'
import { isFixed, type Loop } from '../flow/loop-forms.js'
import { Loops } from '../flow/loops.js'
import { isOnErrorPath, leavesLoop } from '../flow/paths.js'
import { outlives, varies } from '../flow/variance.js'
import { isChangedIn } from '../link/mutations.js'
import type { Program } from '../link/program.js'
import type { SourceFile } from '../link/source-file.js'
import { fingerprint, spell } from '../link/spelling.js'
import { lastName, origin } from '../link/values.js'
import { code, eachPass, loopPlace, place, rangeOf } from './places.js'
import type { Draft, Rule } from './rule.js'

/** No two items share one of these. */
const OWN_KEY = /^(get_?)?(id|pk|uuid|key|name|path)$/i

export const quadraticScan: Rule = {
  id: 'quadratic-scan',
  *run(file, { program }) {
    const loops = program.shared(Loops)
    const searches = program.shared(Searches)
    const found: Search[] = []
    for (const site of file.code.sites) {
      if (site.kind !== 'call' && site.kind !== 'search') continue
      if (loops.around(file, site).length > 0) found.push(...searches.at(file, site))
      const draft = searchForEach(program, file, site)
      if (draft) yield draft
    }
    file.code.regions.forEach((_, id) => {
      const inner = loops.loopAt(file, id)
      const join = inner && searches.joinIn(file, inner)
      if (join) found.push(join)
    })
    for (const search of found) {
      const loop = loops.around(file, search).find((candidate) => repeats(program, file, search, candidate))
      if (loop) yield describe(program, file, search, loop)
    }
  },
}

function growsIn(file: SourceFile, { list }: Search, loop: Loop): boolean {
  return list !== undefined && isChangedIn(file, list, loop.region, 'grows')
}

/** A list that a lasting map holds for a field of the item, as in `idsByOwner.get(item.owner)`, serves many passes. */
function isSharedGroup(program: Program, file: SourceFile, list: ValueId, { region }: Loop): boolean {
  const id = origin(file, list)
  const value = file.value(id)
  const lookUp = value.kind === 'call' ? program.calls.resolve(file, id) : undefined
  const [map, key] =
    value.kind === 'index'
      ? [value.of, value.key]
      : lookUp?.builtin?.gives === 'item'
        ? [lookUp.subject, lookUp.args[0]]
        : []
  if (map === undefined || key === undefined || !outlives(file, map, region)) return false
  const [mapType, listType] = [program.typeOf(file, map), program.typeOf(file, id)]
  const field = file.value(origin(file, key))
  const fieldName = lastName(file, field.kind === 'call' ? field.callee : origin(file, key))
  return (
    mapType.kind === 'collection' &&
    mapType.of === 'map' &&
    listType.kind === 'collection' &&
    (field.kind === 'member' || field.kind === 'call') &&
    !OWN_KEY.test(fieldName)
  )
}

/** Whether the loop searches the same list again and again, for something new each time. */
function repeats(program: Program, file: SourceFile, search: Search, loop: Loop): boolean {
  const { region } = loop
  if (
    loop.extent !== 'input' ||
    loop.form === 'halving' ||
    (loop.form === 'open' && !growsIn(file, search, loop))
  )
    return false
  if (
    search.list !== undefined &&
    !outlives(file, search.list, region) &&
    !isCarried(program, file, search.list, loop) &&
    !isSharedGroup(program, file, search.list, loop)
  )
    return false
  return (
    search.sought.some((id) => varies(file, id, region)) &&
    !leavesLoop(file, search, region) &&
    !isOnErrorPath(file, search, region)
  )
}

function describe(program: Program, file: SourceFile, search: Search, loop: Loop): Draft {
  const { listName, method, isByKey, trail } = search
  const grows = growsIn(file, search, loop)
  const how = method === 'join' ? 'A nested loop' : code(method)
  const range = rangeOf(file, loop)
  const cost =
    grows || range === listName ? 'with the square of the input' : 'with the product of their lengths'
  const isMinor =
    loop.form === 'open' ||
    // C has no set to turn to, so a helper that walks a short list is its ordinary way to look things up.
    (trail.length > 0 && file.path.endsWith('.c')) ||
    isSchemaSized(file, search.list) ||
    isSchemaSized(file, loop.over) ||
    isOutweighed(program, file, loop) ||
    isFilledSlowly(program, file, search.list)
  return {
    severity: isMinor ? 'note' : 'warning',
    title:
      method === 'join' && trail.length === 0 ? 'Lists joined by nested loops' : 'Linear search in a loop',
    message: `${how} searches ${code(listName)} from the start for ${eachPass(file, loop)}${grows ? ', and the loop adds to it' : ''}, so the work grows ${cost}.`,
    locations: [place(file, search, `searches ${code(listName)}`), loopPlace(file, loop), ...trail],
    evidence: { list: listName, over: range ?? '', method, growing: grows, depth: trail.length },
    recommendation: {
      text: isByKey
        ? `Index ${code(listName)} by the key in a map once, and look each item up there.`
        : `Keep ${code(listName)} in a set (or a map, if you need positions), where a look-up takes constant time.`,
      example: file.language.examples[isByKey ? 'lookupMap' : 'lookupSet'],
    },
    key: search.list === undefined ? method : fingerprint(file, search.list),
    cause: `${file.path} ${loop.region}`,
  }
}

/** `a.removeAll(b)` is itself a loop that searches `b`. */
function searchForEach(program: Program, file: SourceFile, site: Site): Draft | undefined {
  if (site.kind !== 'call' || file.code.family !== 'java') return undefined
  const { builtin, subject, args, name } = program.calls.resolve(file, site.value)
  const [list] = args
  if (builtin?.cost !== 'searchEach' || subject === undefined || list === undefined) return undefined
  const type = program.typeOf(file, list)
  if (
    type.kind !== 'collection' ||
    type.of !== 'list' ||
    isFixed(program, file, list) ||
    isFixed(program, file, subject)
  )
    return undefined
  const [listName, over] = [spell(file, list), spell(file, subject)]
  return {
    title: 'Linear search in a loop',
    message: `${code(name)} searches the list ${code(listName)} for each item of ${code(over)}, so the work grows with the product of their lengths.`,
    locations: [place(file, site, `searches ${code(listName)}`)],
    evidence: { list: listName, over, method: name, growing: false, depth: 0 },
    recommendation: {
      text: `Pass ${code(listName)} as a set, where a look-up takes constant time.`,
      example: file.language.examples.lookupSet,
    },
    key: fingerprint(file, list),
  }
}
