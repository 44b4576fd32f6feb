import type { Expression, Statement, SwitchCase } from '../../model/syntax.js'
import {
  assign,
  block,
  collection,
  declare,
  evaluate,
  identifier,
  jump,
  leave,
  name,
  other,
  spanOf,
  step,
  unary,
  unwrapped,
} from '../tree-sitter/build.js'
import { ifChain } from '../tree-sitter/if-chain.js'
import type { StatementHandlers } from '../tree-sitter/lowering.js'
import type { TreeNode } from '../tree-sitter/tree.js'
import { functionOf, importSpec, typeSpec, variables } from './declarations.js'
import type { GoLowering, State } from './state.js'

function bodyOf(node: TreeNode | undefined, lowering: GoLowering): Statement[] {
  return unwrapped(lowering.statement(node))
}

/** What a `switch` declares before its test is in scope for it alone. */
function scoped(node: TreeNode, body: Statement[]): Statement | Statement[] {
  return body.length === 1 ? body : block(node, body)
}

function caseOf(node: TreeNode, lowering: GoLowering): SwitchCase {
  const communication = node.find('communication')
  const tests = communication
    ? [other(communication)]
    : [
        ...lowering.expressions(node.get('value').children),
        ...node.all('type').map((type) => name(type, type.text)),
      ]
  const body = [...lowering.statement(communication), ...lowering.statement(node.ofType('statement_list'))]
  return { tests, body, ...spanOf(node) }
}

function switching(node: TreeNode, lowering: GoLowering): Statement | Statement[] {
  const before = lowering.statement(node.find('initializer'))
  const alias = node.find('alias')?.first
  const value = lowering.optional(node.find('value'))
  if (alias) before.push(declare(alias, identifier(alias), undefined, value))
  const cases = node.children
    .filter(({ type }) => type.endsWith('_case'))
    .map((clause) => caseOf(clause, lowering))
  return scoped(node, [
    ...before,
    { kind: 'switch', subject: alias ? identifier(alias) : value, cases, ...spanOf(node) },
  ])
}

function loop(node: TreeNode, lowering: GoLowering): Statement {
  const head = node.first.field === 'body' ? undefined : node.first
  const body = bodyOf(node.find('body'), lowering)
  if (head?.type === 'range_clause') {
    const [key, target] = head
      .get('left')
      .children.map((bound) => (bound.text === '_' ? undefined : lowering.expression(bound)))
    return { kind: 'each', key, target, over: lowering.expression(head.get('right')), body, ...spanOf(node) }
  }
  return {
    kind: 'loop',
    init: lowering.statement(head?.find('initializer')),
    test: lowering.optional(head?.type === 'for_clause' ? head.find('condition') : head),
    update: lowering
      .statement(head?.find('update'))
      .flatMap((update) => (update.kind === 'expression' ? [update.value] : [])),
    body,
    ...spanOf(node),
  }
}

function assignment(node: TreeNode, lowering: GoLowering): Statement | Statement[] {
  const [left, right] = [node.find('left'), node.get('right')]
  if (left && node.has(':='))
    return variables(
      node,
      left.children,
      right.type === 'expression_list' ? right.children : [right],
      lowering,
    )
  const value = lowering.expression(right)
  if (!left || left.children.every(({ text }) => text === '_')) return evaluate(value)
  return evaluate(assign(node, lowering.expression(left), value, node.operator))
}

function returned(node: TreeNode, lowering: GoLowering): Expression | undefined {
  if (node.children.length > 0) return lowering.expression(node.first)
  const results = lowering.state.results.map((result) => name(node, result))
  return results.length > 1 ? collection(node, 'tuple', results) : results[0]
}

function expressionStatement(node: TreeNode, lowering: GoLowering): Statement {
  const value = lowering.expression(node.first)
  const isPanic = value.kind === 'call' && value.callee.kind === 'name' && value.callee.name === 'panic'
  return isPanic ? leave(node, 'throw', value.args[0]) : evaluate(value)
}

const all = (node: TreeNode, lowering: GoLowering) => lowering.statements(node.children)
const spec = (node: TreeNode, lowering: GoLowering) =>
  variables(node, node.all('name'), node.get('value').children, lowering)
const stepping = (node: TreeNode, lowering: GoLowering) =>
  evaluate(step(node, lowering.expression(node.first)))
const later = (node: TreeNode, lowering: GoLowering) =>
  evaluate(unary(node, node.operator, lowering.expression(node.first)))
const definition = (node: TreeNode, lowering: GoLowering): Statement => ({
  kind: 'function',
  function: functionOf(node, lowering),
  ...spanOf(node),
})

export const statements: StatementHandlers<State> = {
  block: (node, lowering) => block(node, all(node, lowering)),
  statement_list: all,
  expression_statement: expressionStatement,
  short_var_declaration: assignment,
  assignment_statement: assignment,
  receive_statement: assignment,
  inc_statement: stepping,
  dec_statement: stepping,
  if_statement: (node, lowering) =>
    ifChain(node, lowering, (link) => [
      lowering.statement(link.find('initializer')),
      lowering.expression(link.get('condition')),
    ]),
  expression_switch_statement: switching,
  type_switch_statement: switching,
  select_statement: switching,
  for_statement: loop,
  return_statement: (node, lowering) => leave(node, 'return', returned(node, lowering)),
  go_statement: later,
  defer_statement: later,
  break_statement: jump('break'),
  continue_statement: jump('continue'),
  goto_statement: jump('goto'),
  labeled_statement(node, lowering) {
    const body = lowering.statements(node.children.slice(1))
    return body[0]?.kind === 'declare'
      ? [block(node.first, [], node.first.text), ...body]
      : block(node, body, node.first.text)
  },
  function_declaration: definition,
  method_declaration: definition,
  var_declaration: all,
  var_spec_list: all,
  const_declaration: all,
  var_spec: spec,
  const_spec: spec,
  type_declaration: all,
  type_spec: typeSpec,
  type_alias: typeSpec,
  import_declaration: all,
  import_spec_list: all,
  import_spec: importSpec,
  package_clause: () => [],
  empty_statement: () => [],
  fallthrough_statement: () => [],
}
