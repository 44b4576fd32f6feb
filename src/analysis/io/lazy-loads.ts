import type { Site, ValueId } from '../../model/facts.js'
import { Loops } from '../flow/loops.js'
import { argumentFor } from '../link/parameters.js'
import type { Program } from '../link/program.js'
import { Relations } from '../link/relations.js'
import { firstAfter, type FunctionRef, type SourceFile } from '../link/source-file.js'
import type { RowType } from '../link/types.js'
import { origin } from '../link/values.js'
import type { Step, Trail } from './reach.js'

const DEEPEST = 3

/** A relation that is read from a row whose query did not load it. */
export interface LazyLoad extends Trail {
  relation: string
  cure: string
}

/** `rowOf` tells which values are rows of the loop. */
export function lazyLoadAt(
  program: Program,
  file: SourceFile,
  site: Site,
  rowOf: (id: ValueId) => RowType | undefined,
  depth = 0,
): LazyLoad | undefined {
  const value = file.value(site.value)
  if (site.kind === 'call') {
    const { functions, receiver, args } = program.calls.resolve(file, site.value)
    const [callee] = functions
    const own = receiver === undefined ? undefined : rowOf(receiver)
    if (!callee || depth >= DEEPEST) return untypedRelation(program, file, site, rowOf)
    const given = new Map(
      callee.facts.parameters.map((parameter, position) => {
        const arg = argumentFor(file, args, callee, position)
        return [parameter, arg === undefined ? undefined : rowOf(arg)]
      }),
    )
    return own || [...given.values()].some(Boolean) ? inside(program, callee, own, given, depth) : undefined
  }
  const row = site.kind === 'read' && value.kind === 'member' ? rowOf(value.of) : undefined
  if (!row?.model || value.kind !== 'member') return undefined
  const relation = program.shared(Relations).find(row.model, value.name)
  if (relation)
    return relation.isToMany && !isReadWhole(program, file, site)
      ? undefined
      : load(program, row, value.name, site.value)
  const [getter] = program.classes
    .methodsOf(row.model, value.name)
    .filter(({ facts }) => facts.modifiers.includes('getter'))
  return getter && depth < DEEPEST ? inside(program, getter, row, new Map(), depth) : undefined
}

function load(
  program: Program,
  { library, preloads, isSure, loaded }: RowType,
  relation: string,
  value: ValueId,
): LazyLoad | undefined {
  // Of rows from an unseen query, only a relation that no query at all loads ahead is surely not loaded.
  const mayBeLoaded = preloads
    ? preloads.includes('*') || preloads.includes(relation)
    : program.shared(Relations).isEverPreloaded(library, relation)
  if (mayBeLoaded || relation === loaded || !library.relations) return undefined
  return {
    trip: { library, access: 'read', isSure: isSure && preloads !== undefined, isBulk: false, value },
    steps: [],
    isCertain: true,
    relation,
    cure: library.relations.cure,
  }
}

const READS_WHOLE = /^(all|count|exists)$/

/** A manager that is filtered makes a query of its own, which is found as such; one that is written to loads nothing. */
function isReadWhole(program: Program, file: SourceFile, read: Site): boolean {
  if (program.typeOf(file, read.value).kind === 'collection') return true
  const next = firstAfter(file.code.sites, read)
  if (next?.kind !== 'call') return false
  const { receiver, name } = program.calls.resolve(file, next.value)
  return receiver === read.value && READS_WHOLE.test(name) && next.use !== 'chained'
}

/** `row.items.all()` is a relation even when the model's source is not in the repository. */
function untypedRelation(
  program: Program,
  file: SourceFile,
  site: Site,
  rowOf: (id: ValueId) => RowType | undefined,
): LazyLoad | undefined {
  const { receiver, name } = program.calls.resolve(file, site.value)
  const member = receiver === undefined ? undefined : file.value(receiver)
  const row =
    member?.kind === 'member' && READS_WHOLE.test(name) && site.use !== 'chained'
      ? rowOf(member.of)
      : undefined
  if (!row || member?.kind !== 'member' || program.typeOf(file, receiver ?? 0).kind !== 'unknown')
    return undefined
  return load(program, { ...row, isSure: false }, member.name, site.value)
}

function inside(
  program: Program,
  within: FunctionRef,
  self: RowType | undefined,
  given: Map<number, RowType | undefined>,
  depth: number,
): LazyLoad | undefined {
  const { file, facts } = within
  const rowOf = (id: ValueId) => {
    const value = file.value(origin(file, id))
    return value.kind === 'self' ? self : value.kind === 'variable' ? given.get(value.index) : undefined
  }
  for (const site of program.shared(Loops).sitesOf(file, facts.region)) {
    const found = lazyLoadAt(program, file, site, rowOf, depth + 1)
    const step: Step = { within, site }
    if (found)
      return {
        ...found,
        steps: [step, ...found.steps],
        isCertain: found.isCertain && site.region === facts.region,
      }
  }
  return undefined
}
