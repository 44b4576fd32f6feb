import type { ValueId } from '../../model/facts.js'
import type { Program } from '../link/program.js'
import type { FunctionRef, SourceFile } from '../link/source-file.js'
import { placeOf, rootOf } from '../link/values.js'
import type { Loop } from './loop-forms.js'

/** Besides its item, a callback is handed the accumulator and the whole list, which are the same on every pass. */
export function isCarried(program: Program, file: SourceFile, list: ValueId, loop: Loop): boolean {
  const value = file.value(list)
  const region = file.region(loop.region)
  if (value.kind !== 'variable' || region.kind !== 'function' || region.passedTo === undefined) return false
  const iterates = program.calls.resolve(file, region.passedTo).builtin?.iterates
  const position = file.function(region.function).facts.parameters.indexOf(value.index)
  return iterates !== undefined && (position === iterates.accumulator || position === iterates.item + 2)
}

/** Names of calls that keep a function for later. */
const DEFERS =
  /^(on|once|use|go|defer|set|add|put|push|append|register|subscribe|schedule|listen|watch|handle|create|new|make|build|define|lazy|debounce|throttle)([A-Z_]|$)/i

/** Whether a helper's result is that of a call which runs its function argument, as a transaction wrapper's is. */
export function isHandedOn({ file, facts }: FunctionRef, position: number): boolean {
  const parameter = `$${facts.parameters[position] ?? ''}`
  if (DEFERS.test(facts.ownName ?? '') || facts.modifiers.includes('constructor')) return false
  const runs = (id: ValueId) => {
    const call = file.value(id)
    return (
      call.kind === 'call' &&
      [rootOf(file, id), ...call.args].some((part) => placeOf(file, part) === parameter)
    )
  }
  const givesFunction = file
    .within(file.code.exits, facts.region)
    .some(({ value }) => value !== undefined && file.value(value).kind === 'function')
  return (
    !givesFunction &&
    file.within(file.code.sites, facts.region).some(({ use, value }) => use !== 'discarded' && runs(value))
  )
}
