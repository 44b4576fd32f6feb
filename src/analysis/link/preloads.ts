import type { ValueId } from '../../model/facts.js'
import type { SourceFile } from './source-file.js'
import { someValue } from './values.js'

/** The relation names in the arguments of a preload; `*` when they cannot all be read. */
export function preloadsIn(file: SourceFile, args: ValueId[]): string[] {
  const names: string[] = []
  const isOpaque = (arg: ValueId) => ['variable', 'spread', 'member'].includes(file.value(arg).kind)
  if (args.length === 0 || args.some(isOpaque)) return ['*']
  for (const arg of args) {
    someValue(file, arg, (value) => {
      if (value.kind === 'literal') names.push(...value.text.split(/__|\./))
      if (value.kind === 'member') names.push(value.name)
      return false
    })
  }
  return names
}
