import type { ValueId } from '../../model/facts.js'
import { guarded } from './guard.js'
import type { SourceFile } from './source-file.js'

const LONGEST = 80

/** An expression for people to read, with arguments left out: `this.users.find(…)`. */
export function spell(file: SourceFile, id: ValueId): string {
  const text = write(file, id, false)
  return text.length > LONGEST ? `${text.slice(0, 30)}…${text.slice(30 - LONGEST)}` : text
}

/** An expression for identity: the same after reformatting, and after variables are renamed. */
export function fingerprint(file: SourceFile, id: ValueId): string {
  return write(file, id, true)
}

const write = guarded('…', (file: SourceFile, id: ValueId, isAnonymous: boolean): string => {
  const value = file.value(id)
  const inner = (of: ValueId) => write(file, of, isAnonymous)
  switch (value.kind) {
    case 'variable':
      return isAnonymous ? '_' : file.variable(value.index).name || '…'
    case 'self':
    case 'super':
      return isAnonymous ? 'this' : value.name
    case 'global':
      return value.name
    case 'module':
      return value.source
    case 'member':
      return `${inner(value.of)}.${value.name}`
    case 'index':
      return `${inner(value.of)}[${inner(value.key)}]`
    case 'call':
      return `${value.isNew ? 'new ' : ''}${inner(value.callee)}(${value.args.length > 0 ? '…' : ''})`
    case 'await':
    case 'cast':
    case 'spread':
      return inner(value.of)
    case 'literal':
      return value.type === 'string' ? JSON.stringify(value.text.slice(0, 24)) : value.text
    case 'collection':
    case 'comprehension':
      return value.type === 'list' ? '[…]' : '{…}'
    case 'operation': {
      const [first] = value.operands
      if (first === undefined) return '…'
      if (value.operator === 'slice') return `${inner(first)}[…]`
      return ['??', '||', '&', '*'].includes(value.operator) ? inner(first) : '…'
    }
    default:
      return '…'
  }
})
