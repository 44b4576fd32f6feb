import type { ValueId } from '../../model/facts.js'
import type { SourceFile } from '../link/source-file.js'

/**
 * Those of the wanted names that the files could reach without declaring them: as a member, as an
 * undeclared name, or through a string, as reflection does.
 */
export function namesMentioned(
  files: Iterable<SourceFile>,
  wanted: ReadonlySet<string>,
  through: 'anything' | 'strings' = 'anything',
): Set<string> {
  const found = new Set<string>()
  if (wanted.size === 0) return found
  for (const { code } of files) {
    if (through === 'anything') for (const name of code.membersUsed) if (wanted.has(name)) found.add(name)
    for (const value of code.values) {
      let name: string | undefined
      if (value.kind === 'literal') name = value.text.slice(value.text.lastIndexOf('.') + 1)
      else if (through === 'strings') continue
      else if (value.kind === 'global') name = value.name
      else if (value.kind === 'member' && code.values[value.of]?.kind === 'module') name = value.name
      if (name !== undefined && wanted.has(name)) found.add(name)
    }
  }
  return found
}

export interface FunctionUses {
  called: Set<string>
  /** Handed on or stored, so that whoever calls it decides its parameters. */
  passed: Set<string>
}

/** How the wanted names are used anywhere. Going by the name alone errs on the quiet side. */
export function usesOfFunctions(files: Iterable<SourceFile>, wanted: ReadonlySet<string>): FunctionUses {
  const uses: FunctionUses = { called: new Set(), passed: new Set() }
  if (wanted.size === 0) return uses
  for (const { code } of files) {
    const declaresAllItUses = code.family === 'javascript' || code.family === 'python'
    const mayUse =
      code.membersUsed.some((name) => wanted.has(name)) || code.variables.some(({ name }) => wanted.has(name))
    if (declaresAllItUses && !mayUse) continue
    const note = (into: Set<string>, id: ValueId | undefined): void => {
      const value = code.values[id ?? -1]
      if (value?.kind === 'operation' && value.operator === '&') return note(into, value.operands[0])
      const name =
        value?.kind === 'variable'
          ? code.variables[value.index]?.name
          : value && 'name' in value && value.name
      if (name && wanted.has(name)) into.add(name)
    }
    for (const value of code.values) {
      if (value.kind === 'call') {
        note(uses.called, value.callee)
        for (const arg of value.args) note(uses.passed, arg)
      } else if (value.kind === 'collection') for (const item of value.items) note(uses.passed, item)
      else if (value.kind === 'pair') note(uses.passed, value.of)
      else if (value.kind === 'member' && value.name === 'bind') note(uses.passed, value.of)
    }
    for (const exit of code.exits) note(uses.passed, exit.value)
    for (const { fields } of code.classes) for (const field of fields) note(uses.passed, field.value)
    for (const write of code.writes) {
      const target = code.values[write.target]
      if (target?.kind !== 'variable' || code.variables[target.index]?.form !== 'import')
        note(uses.passed, write.value)
    }
  }
  return uses
}
