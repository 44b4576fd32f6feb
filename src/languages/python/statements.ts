import type { Expression, Handler, Statement, SwitchCase } from '../../model/syntax.js'
import {
  assign,
  binary,
  block,
  call,
  collection,
  declare,
  evaluate,
  identifier,
  jump,
  leave,
  member,
  other,
  spanOf,
} from '../tree-sitter/build.js'
import type { StatementHandlers } from '../tree-sitter/lowering.js'
import type { TreeNode } from '../tree-sitter/tree.js'
import { definition } from './declarations.js'
import { oneOrTuple } from './expressions.js'
import type { PythonLowering, State } from './state.js'
import { typeOf } from './types.js'

function expressionStatement(node: TreeNode, lowering: PythonLowering): Statement | Statement[] {
  const { first } = node
  if (first.type === 'ellipsis') return []
  const type = first.type === 'assignment' ? first.find('type') : undefined
  if (type && first.get('left').type === 'identifier')
    return declare(node, identifier(first.get('left')), typeOf(type), lowering.optional(first.find('right')))
  return evaluate(oneOrTuple(node, node.children, lowering))
}

function branch(node: TreeNode, lowering: PythonLowering): Statement {
  return {
    kind: 'if',
    arms: [node, ...node.allOfType('elif_clause')].map((link) => ({
      test: lowering.expression(link.get('condition')),
      then: lowering.statement(link.find('consequence')),
      start: link.start,
      end: link.get('consequence').end,
    })),
    otherwise: elseOf(node.ofType('else_clause'), lowering),
    ...spanOf(node),
  }
}

function elseOf(clause: TreeNode | undefined, lowering: PythonLowering): Statement[] | undefined {
  return clause && lowering.statement(clause.ofType('block'))
}

function handler(node: TreeNode, lowering: PythonLowering): Handler {
  const caught = node.get('value')
  const alias = node.find('alias') ?? caught.find('alias')
  const types = caught.type === 'as_pattern' ? [caught.first] : node.all('value')
  return {
    target: lowering.optional(alias),
    body: [...lowering.statements(types), ...lowering.statement(node.ofType('block'))],
    ...spanOf(node),
  }
}

/** Sorts the parts of a `case` pattern into the values it compares with and the names it binds. */
function readPattern(
  node: TreeNode,
  values: Expression[],
  captures: Expression[],
  lowering: PythonLowering,
): void {
  if (node.type === 'identifier' || (node.type === 'dotted_name' && node.children.length === 1))
    captures.push(identifier(node))
  else if (!node.type.endsWith('_pattern')) values.push(lowering.expression(node))
  else {
    if (node.type === 'class_pattern') values.push(lowering.expression(node.first))
    const isNamed = node.type === 'class_pattern' || node.type === 'keyword_pattern'
    for (const child of node.children.slice(isNamed ? 1 : 0)) readPattern(child, values, captures, lowering)
  }
}

function matchCase(node: TreeNode, lowering: PythonLowering): SwitchCase {
  const patterns = node.allOfType('case_pattern')
  const values: Expression[] = []
  const captures: Expression[] = []
  for (const pattern of patterns) readPattern(pattern, values, captures, lowering)
  const guard = lowering.optional(node.find('guard')?.first)
  const test = values.length === 1 && values[0] ? values[0] : other(node.first, values)
  const isDefault = values.length === 0 && patterns.length === 1 && /^\w+$/.test(node.first.text)
  const body = lowering.statement(node.find('consequence'))
  if (captures.length > 0)
    body.unshift(evaluate(assign(node.first, collection(node.first, 'tuple', captures), other(node.first))))
  const tests = guard ? [isDefault ? guard : binary(node.first, '&&', test, guard)] : isDefault ? [] : [test]
  return { tests, body, ...spanOf(node) }
}

function importOf(node: TreeNode): Statement[] {
  return node.all('name').flatMap((entry): Statement[] => {
    const source = (entry.find('name') ?? entry).text
    const alias = entry.find('alias')?.text
    const top = source.split('.', 1)[0] ?? source
    const whole = { kind: 'import', source, ...spanOf(node) } as const
    if (alias !== undefined || top === source) return [{ ...whole, bindings: [{ local: alias ?? top }] }]
    return [
      { ...whole, source: top, bindings: [{ local: top }] },
      { ...whole, bindings: [] },
    ]
  })
}

function importFrom(node: TreeNode): Statement {
  return {
    kind: 'import',
    source: node.get('module_name').text.replace(/\s/g, ''),
    bindings: node.all('name').map((entry) => ({
      local: (entry.find('alias') ?? entry).text,
      name: (entry.find('name') ?? entry).text,
    })),
    wildcard: node.ofType('wildcard_import') !== undefined,
    ...spanOf(node),
  }
}

/** `del items[0]` is the call that it stands for, since that call can move every item. */
function deletion(node: TreeNode, lowering: PythonLowering): Statement[] {
  const targets = node.first.type === 'expression_list' ? node.first.children : node.children
  return lowering
    .expressions(targets)
    .map((target) =>
      evaluate(
        target.kind === 'index'
          ? call(target, member(target, target.object, '__delitem__'), [target.index])
          : target,
      ),
    )
}

const outer = (node: TreeNode): Statement => ({
  kind: 'outer',
  names: node.children.map(({ text }) => text),
  ...spanOf(node),
})

const operands = (node: TreeNode, lowering: PythonLowering) =>
  evaluate(other(node, lowering.expressions(node.children)))

export const statements: StatementHandlers<State> = {
  block: (node, lowering) => lowering.statements(node.children),
  expression_statement: expressionStatement,
  function_definition: definition,
  class_definition: definition,
  decorated_definition: definition,
  if_statement: branch,
  for_statement: (node, lowering) => ({
    kind: 'each',
    target: lowering.expression(node.get('left')),
    over: lowering.expression(node.get('right')),
    body: lowering.statement(node.find('body')),
    otherwise: elseOf(node.find('alternative'), lowering),
    ...spanOf(node),
  }),
  while_statement: (node, lowering) => ({
    kind: 'loop',
    init: [],
    test: lowering.expression(node.get('condition')),
    update: [],
    body: lowering.statement(node.find('body')),
    otherwise: elseOf(node.find('alternative'), lowering),
    ...spanOf(node),
  }),
  try_statement: (node, lowering) => ({
    kind: 'try',
    body: lowering.statement(node.find('body')),
    handlers: node.allOfType('except_clause').map((clause) => handler(clause, lowering)),
    otherwise: elseOf(node.ofType('else_clause'), lowering),
    cleanup: elseOf(node.ofType('finally_clause'), lowering),
    ...spanOf(node),
  }),
  with_statement: (node, lowering) =>
    block(node, [
      ...lowering.statements(node.first.children.map((item) => item.get('value'))),
      ...lowering.statement(node.find('body')),
    ]),
  match_statement: (node, lowering) => ({
    kind: 'switch',
    subject: oneOrTuple(node, node.all('subject'), lowering),
    cases: node
      .get('body')
      .allOfType('case_clause')
      .map((clause) => matchCase(clause, lowering)),
    ...spanOf(node),
  }),
  return_statement: (node, lowering) => leave(node, 'return', lowering.optional(node.children[0])),
  raise_statement: (node, lowering) =>
    leave(node, 'throw', node.children.length > 0 ? oneOrTuple(node, node.children, lowering) : undefined),
  break_statement: jump('break'),
  continue_statement: jump('continue'),
  import_statement: importOf,
  import_from_statement: importFrom,
  global_statement: outer,
  nonlocal_statement: outer,
  delete_statement: deletion,
  assert_statement: operands,
  print_statement: operands,
  exec_statement: operands,
  type_alias_statement(node, lowering) {
    const [name, type] = [/^\w+/.exec(node.get('left').text)?.[0] ?? '', typeOf(node.find('right'))]
    // The grammar also takes `type(x).count = 1` for an alias.
    if (name === '') return operands(node, lowering)
    return type === undefined ? [] : { kind: 'alias', name, type, ...spanOf(node) }
  },
  pass_statement: () => [],
  future_import_statement: () => [],
}
