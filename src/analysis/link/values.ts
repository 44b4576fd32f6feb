import type { Value, ValueId } from '../../model/facts.js'
import type { SourceFile } from './source-file.js'

export type CallValue = Extract<Value, { kind: 'call' }>

export function operandsOf(value: Value): ValueId[] {
  switch (value.kind) {
    case 'call':
      return [value.callee, ...value.args]
    case 'collection':
      return value.items
    case 'operation':
      return value.operands
    case 'index':
    case 'pair':
      return [value.of, value.key]
    case 'comprehension':
      return [value.of, value.element]
    default:
      return 'of' in value ? [value.of] : []
  }
}

/** Whether an expression, or any part of it, passes the test. */
export function someValue(
  file: SourceFile,
  root: ValueId,
  test: (value: Value, id: ValueId) => boolean,
): boolean {
  const pending = [root]
  const seen = new Set(pending)
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    const value = file.value(id)
    if (test(value, id)) return true
    for (const operand of operandsOf(value)) {
      if (!seen.has(operand)) pending.push(operand)
      seen.add(operand)
    }
  }
  return false
}

/** Sees through awaits, casts, and the taking and following of addresses. */
export function bare(file: SourceFile, id: ValueId): ValueId {
  const value = file.value(id)
  if (value.kind === 'await' || value.kind === 'cast') return bare(file, value.of)
  const isPointer =
    value.kind === 'operation' &&
    value.operands.length === 1 &&
    (value.operator === '&' || value.operator === '*')
  return isPointer ? bare(file, value.operands[0] ?? id) : id
}

/** Follows variables back to the expression that gave them their value. */
export function origin(file: SourceFile, id: ValueId): ValueId {
  let current = bare(file, id)
  for (let step = 0; step < 8; step++) {
    const write = file.sourceOf(current)
    if (!write || write.operator) break
    current = bare(file, write.value)
  }
  return current
}

/** The name that an expression ends in: `users` for `this.users` and for `getState().users`. */
export function lastName(file: SourceFile, id: ValueId): string {
  const value = file.value(bare(file, id))
  if (value.kind === 'variable') return file.variable(value.index).name
  if (value.kind === 'function') return file.function(value.index).facts.ownName ?? ''
  return 'name' in value ? value.name : ''
}

/** The expression that a chain of members, indexes and calls starts from. */
export function rootOf(file: SourceFile, id: ValueId): ValueId {
  const inner = bare(file, id)
  const value = file.value(inner)
  if (value.kind === 'call') return rootOf(file, value.callee)
  return value.kind === 'member' || value.kind === 'index' ? rootOf(file, value.of) : inner
}

/** Names a variable or a chain of members, whatever has been assigned to it; undefined for other expressions. */
export function placeOf(file: SourceFile, id: ValueId): string | undefined {
  const value = file.value(bare(file, id))
  if (value.kind === 'variable') return `$${value.index}`
  if (value.kind === 'self') return 'this'
  if (value.kind === 'global') return value.name
  if (value.kind !== 'member') return undefined
  const owner = placeOf(file, value.of)
  return owner && `${owner}.${value.name}`
}

export function literalText(file: SourceFile, id: ValueId | undefined): string | undefined {
  const value = id === undefined ? undefined : file.value(id)
  return value?.kind === 'literal' ? value.text : undefined
}

/** The value given for a name among named arguments or the entries of an object. */
export function entryNamed(file: SourceFile, items: ValueId[], name: string): ValueId | undefined {
  for (const item of items) {
    const value = file.value(item)
    if (value.kind === 'pair' && literalText(file, value.key) === name) return value.of
  }
  return undefined
}

/** The known text of a string that is built from literals, with `{}` for each unknown piece. */
export function textOf(file: SourceFile, id: ValueId, depth = 0): string {
  const value = file.value(origin(file, id))
  if (value.kind === 'literal') return value.text
  if (depth > 6) return '{}'
  if (value.kind === 'operation' && ['template', '+', '%'].includes(value.operator)) {
    return value.operands.map((operand) => textOf(file, operand, depth + 1)).join('')
  }
  const write = value.kind === 'variable' ? file.sourceOf(origin(file, id)) : undefined
  if (write) return textOf(file, write.target, depth + 1) + textOf(file, write.value, depth + 1)
  if (value.kind !== 'call') return '{}'
  const callee = file.value(value.callee)
  if (
    callee.kind === 'member' &&
    /^(format(ted)?|c_str|strip|trim)$/.test(callee.name) &&
    lastName(file, callee.of) !== 'String'
  )
    return textOf(file, callee.of, depth + 1)
  const [first] = value.args
  return first !== undefined &&
    /^(sql|text|raw|format|Sprintf|Rebind|dedent)$/.test(lastName(file, value.callee))
    ? textOf(file, first, depth + 1)
    : '{}'
}
