import type { ValueId } from '../../model/facts.js'
import type { Program } from '../link/program.js'
import type { SourceFile } from '../link/source-file.js'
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
