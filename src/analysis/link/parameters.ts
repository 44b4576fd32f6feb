import type { Family, Site, ValueId } from '../../model/facts.js'
import { append, entryOf } from '../memo.js'
import type { Program } from './program.js'
import type { FunctionRef, SourceFile } from './source-file.js'
import { firstKnown, isKnown, itemOf, UNKNOWN, type Type } from './types.js'
import { entryNamed, lastName } from './values.js'

/** A name that is called more often than this belongs to too many functions to be worth following. */
const MOST_CALLS = 24
const DEEPEST = 2

/** The expression that a call gives for a parameter. */
export function argumentFor(
  file: SourceFile,
  args: ValueId[],
  fn: FunctionRef,
  position: number,
): ValueId | undefined {
  const positional = args[position]
  const isPlain = positional !== undefined && !['pair', 'spread'].includes(file.value(positional).kind)
  const parameter = fn.facts.parameters[position]
  return isPlain
    ? positional
    : parameter === undefined
      ? undefined
      : entryNamed(file, args, fn.file.variable(parameter).name)
}

/** Infers the types of parameters that declare none, from what they are given. */
export class Parameters {
  private readonly sitesByName = new Map<Family, Map<string, [SourceFile, Site][]>>()

  constructor(private readonly program: Program) {}

  typeOf(file: SourceFile, index: number): Type {
    const variable = file.variable(index)
    const region = file.region(variable.region)
    if (region.kind !== 'function' || variable.position === undefined) return UNKNOWN
    if (region.passedTo !== undefined) return this.fromCallee(file, region.passedTo, variable.position)
    const { position, default: fallback } = variable
    return firstKnown(
      () =>
        (variable.type === undefined
          ? this.program.declared?.parameters.fromCallers(file.function(region.function), position, 1)
          : undefined) ?? UNKNOWN,
      () => (fallback === undefined ? UNKNOWN : anyLength(this.program.typeOf(file, fallback))),
    )
  }

  private fromCallee(file: SourceFile, call: ValueId, position: number): Type {
    const { builtin, subject, library, args } = this.program.calls.resolve(file, call)
    if (builtin?.iterates && subject !== undefined) {
      if (position === builtin.iterates.item) return itemOf(this.program.typeOf(file, subject))
      const start =
        position === builtin.iterates.accumulator
          ? args.find((arg) => file.value(arg).kind !== 'function')
          : undefined
      return start === undefined ? UNKNOWN : anyLength(this.program.typeOf(file, start))
    }
    const role = position === 0 ? library?.owner.library.roles[library.member.passes ?? ''] : undefined
    return library && role ? { ...library.owner, role, name: undefined } : UNKNOWN
  }

  /** The calls of a function from outside tests; none when its name is too common to follow. */
  private callersOf(fn: FunctionRef): [SourceFile, Site][] {
    const { family } = fn.file.code
    const name = fn.facts.modifiers.includes('constructor')
      ? this.program.classes.ownerOf(fn)?.facts.name
      : fn.facts.ownName
    const sites = entryOf(this.sitesByName, family, () => this.indexSites(family)).get(name ?? '') ?? []
    return sites.length > MOST_CALLS
      ? []
      : sites.filter(([file, site]) => this.program.calls.resolve(file, site.value).functions.includes(fn))
  }

  private fromCallers(fn: FunctionRef, position: number, depth: number): Type {
    const types = this.callersOf(fn)
      .map(([file, site]) => {
        const arg = argumentFor(file, this.program.calls.resolve(file, site.value).args, fn, position)
        return arg === undefined
          ? UNKNOWN
          : firstKnown(
              () => this.program.typeOf(file, arg),
              () => this.handedOn(file, arg, depth),
            )
      })
      .filter(isKnown)
    const [first] = types
    const sortOf = (type: Type) =>
      type.kind === 'collection' ? type.of : 'class' in type ? type.class : type.kind
    if (!first || first.kind === 'function' || types.some((type) => sortOf(type) !== sortOf(first)))
      return UNKNOWN
    return anyLength(first)
  }

  /** An argument that is itself an untyped parameter has what its own callers give. */
  private handedOn(file: SourceFile, arg: ValueId, depth: number): Type {
    const value = file.value(arg)
    const variable = value.kind === 'variable' && depth < DEEPEST ? file.variable(value.index) : undefined
    const fn = variable && file.functionAround(variable.region)
    return fn && variable.position !== undefined && variable.type === undefined
      ? this.fromCallers(fn, variable.position, depth + 1)
      : UNKNOWN
  }

  private indexSites(family: Family): Map<string, [SourceFile, Site][]> {
    const index = new Map<string, [SourceFile, Site][]>()
    for (const file of this.program.files) {
      if (file.code.family !== family || file.role !== 'source') continue
      for (const site of file.code.sites) {
        const call = site.kind === 'call' ? file.value(site.value) : undefined
        if (call?.kind === 'call' && call.args.length > 0)
          append(index, lastName(file, call.callee), [file, site])
      }
    }
    index.delete('')
    return index
  }
}

/** What one caller passes says nothing of how long the next one's will be. */
function anyLength(type: Type): Type {
  if (type.kind === 'tuple' || (type.kind === 'object' && type.items.length === 0)) return UNKNOWN
  return type.kind === 'collection' ? { ...type, extent: undefined } : type
}
