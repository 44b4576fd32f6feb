import type { ValueId, Variable } from '../../model/facts.js'
import type { Pattern, Span, Statement, TypeName } from '../../model/syntax.js'
import type { Scope } from './scopes.js'
import type { Walk } from './walk.js'

/** Declares every name that a pattern binds. */
export function declarePattern(
  walk: Walk,
  pattern: Pattern,
  form: Variable['form'],
  scope?: Scope,
  type?: TypeName,
  isPart = false,
): void {
  switch (pattern.kind) {
    case 'name': {
      const { variable } = walk.scopes.declare(pattern.name, form, pattern, scope)
      if (type) variable.type = type
      if (isPart) variable.inPattern = true
      return
    }
    case 'collection':
      for (const item of pattern.items) declarePattern(walk, item, form, scope, undefined, true)
      return
    case 'cast':
      return declarePattern(walk, pattern.value, form, scope, pattern.type, isPart)
    case 'pair':
    case 'spread':
      return declarePattern(walk, pattern.value, form, scope, undefined, isPart)
    case 'assign':
      return declarePattern(walk, pattern.target, form, scope, type, isPart)
    default:
  }
}

/** Records that `value` is stored in each place that a pattern names. */
export function assignPattern(
  walk: Walk,
  pattern: Pattern,
  value: ValueId,
  span: Span,
  operator?: string,
): void {
  const { recorder, scopes } = walk
  const { table } = recorder
  switch (pattern.kind) {
    case 'name': {
      if (walk.language.assignmentDeclares)
        scopes.declare(
          pattern.name,
          'local',
          pattern,
          scopes.current.bindings.has(pattern.name) ? scopes.current : scopes.current.home,
        )
      const binding = scopes.find(pattern.name)
      if (typeof binding === 'object') return scopes.assign(binding, value, span, operator)
      recorder.write(walk.expression(pattern), value, span, operator)
      return
    }
    case 'collection':
      pattern.items.forEach((item, position) => {
        if (item.kind === 'spread')
          return assignPattern(walk, item.value, table.operation('slice', [value]), span)
        if (item.kind !== 'pair')
          return assignPattern(walk, item, table.add({ kind: 'part', of: value, position }), span)
        if (item.key.kind === 'literal') walk.membersUsed.add(item.key.text)
        const member =
          item.key.kind === 'literal'
            ? table.add({ kind: 'member', of: value, name: item.key.text })
            : table.add({ kind: 'index', of: value, key: walk.expression(item.key) })
        assignPattern(walk, item.value, member, span)
      })
      return
    case 'assign':
      return assignPattern(
        walk,
        pattern.target,
        table.operation('??', [value, walk.expression(pattern.value)]),
        span,
      )
    case 'cast':
      return assignPattern(walk, pattern.value, value, span)
    case 'member':
      if (operator) walk.membersUsed.add(pattern.name)
      recorder.write(
        table.add({ kind: 'member', of: walk.expression(pattern.object), name: pattern.name }),
        value,
        span,
        operator,
      )
      return
    default:
      recorder.write(walk.expression(pattern), value, span, operator)
  }
}

/** Declares the names of a block that can be used above their declarations. */
export function hoist(walk: Walk, body: Statement[]): void {
  const { scopes } = walk
  for (const node of body) {
    if (node.kind === 'declare')
      declarePattern(walk, node.target, 'local', node.hoisted ? scopes.current.home : undefined)
    else if (node.kind === 'alias') scopes.declare(node.name, 'declaration', node)
    else if (node.kind === 'class' && node.class.name) scopes.declare(node.class.name, 'declaration', node)
    else if (node.kind === 'import')
      for (const { local } of node.bindings) scopes.declare(local, 'import', node)
    else if (node.kind === 'function' && node.function.name && !node.function.owner)
      scopes.declare(node.function.name, 'declaration', node)
  }
}

/** Where assignment declares, a name assigned anywhere in a function is that function's. */
export function hoistAssigned(walk: Walk, body: Statement[] | undefined): void {
  if (!body) return
  const { scopes } = walk
  for (const node of body) {
    if (node.kind !== 'outer') continue
    for (const name of node.names) {
      const outer = scopes.find(name)
      scopes.current.bindings.set(
        name,
        typeof outer === 'object' ? outer : scopes.declare(name, 'local', node, scopes.top),
      )
    }
  }
  hoist(walk, body)
  for (const node of body) {
    if (node.kind === 'expression' && node.value.kind === 'assign')
      declarePattern(walk, node.value.target, 'local')
    if (node.kind === 'each' && node.target) declarePattern(walk, node.target, 'item')
    if (node.kind === 'if') for (const { then } of node.arms) hoistAssigned(walk, then)
    if ('body' in node) hoistAssigned(walk, node.body)
    if ('otherwise' in node) hoistAssigned(walk, node.otherwise)
    if (node.kind === 'switch') for (const { body } of node.cases) hoistAssigned(walk, body)
    if (node.kind === 'try') for (const { body } of node.handlers) hoistAssigned(walk, body)
  }
}
