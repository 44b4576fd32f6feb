import type { Expression, Statement, SwitchCase } from '../../model/syntax.js'
import {
  binary,
  block,
  declare,
  evaluate,
  identifier,
  jump,
  leave,
  other,
  spanOf,
  unwrapped,
} from '../tree-sitter/build.js'
import { ifChain } from '../tree-sitter/if-chain.js'
import type { Lowering, StatementHandlers } from '../tree-sitter/lowering.js'
import type { TreeNode } from '../tree-sitter/tree.js'
import { within } from './builtins.js'
import { methodOf, typeDeclaration } from './declarations.js'
import { patternOf } from './expressions.js'
import { arrayOf, typeOf } from './types.js'

function bodyOf(node: TreeNode | undefined, lowering: Lowering): Statement[] {
  return unwrapped(lowering.statement(node))
}

function variable(node: TreeNode, type: TreeNode | undefined, lowering: Lowering): Statement {
  const declared = arrayOf(typeOf(type), node.find('dimensions'))
  return declare(node, identifier(node.get('name')), declared, lowering.optional(node.find('value')))
}

function testsOf(label: TreeNode, subject: TreeNode, lowering: Lowering): Expression[] {
  const patterns = label.allOfType('pattern')
  if (patterns.length === 0)
    return label.has('default') || label.last.text === 'default' ? [] : lowering.expressions(label.children)
  const tests = patterns.map((pattern) => matching(pattern, subject, lowering))
  const guard = lowering.optional(label.ofType('guard')?.first)
  if (!guard) return tests
  return [binary(label, '&&', tests.length === 1 && tests[0] ? tests[0] : other(label, tests), guard)]
}

function matching(pattern: TreeNode, subject: TreeNode, lowering: Lowering): Expression {
  const bound = subject.type === 'identifier' ? identifier(subject) : other(subject)
  // In a collection, since the syntax demands a variable whether or not it is used.
  const target: Expression = {
    kind: 'collection',
    type: 'tuple',
    items: [patternOf(pattern)],
    ...spanOf(pattern),
  }
  lowering.declareAhead(declare(pattern, target))
  return {
    kind: 'assign',
    operator: '=',
    target: patternOf(pattern),
    value: bound,
    ...spanOf(pattern),
  }
}

function casesOf(group: TreeNode, subject: TreeNode, lowering: Lowering): SwitchCase[] {
  const labels = group.allOfType('switch_label')
  return labels.map((label) => {
    const tests = testsOf(label, subject, lowering)
    if (label !== labels.at(-1)) return { tests, body: [], ...spanOf(label) }
    const body = lowering.statements(group.children.filter(({ type }) => type !== 'switch_label'))
    return { tests, body, start: label.start, end: group.end }
  })
}

function switching(node: TreeNode, lowering: Lowering): Statement {
  const subject = node.get('condition').first
  return {
    kind: 'switch',
    subject: lowering.expression(subject),
    cases: node.get('body').children.flatMap((group) => casesOf(group, subject, lowering)),
    ...spanOf(node),
  }
}

function loop(node: TreeNode, lowering: Lowering): Statement {
  return {
    kind: 'loop',
    init: lowering.statements(node.all('init')),
    test: lowering.optional(node.find('condition')),
    update: lowering.expressions(node.all('update')),
    body: bodyOf(node.find('body'), lowering),
    ...spanOf(node),
  }
}

/** Closing a resource is a use of its variable. */
function resource(node: TreeNode, lowering: Lowering): Statement[] {
  const use = evaluate(lowering.expression(node.find('name') ?? node.first))
  return node.find('name') ? [variable(node, node.find('type'), lowering), use] : [use]
}

function attempt(node: TreeNode, lowering: Lowering): Statement {
  const cleanup = node.ofType('finally_clause')
  return {
    kind: 'try',
    body: [...lowering.statements(node.get('resources').children), ...bodyOf(node.find('body'), lowering)],
    handlers: node.allOfType('catch_clause').map((clause) => ({
      target: identifier(clause.first.get('name')),
      body: bodyOf(clause.find('body'), lowering),
      ...spanOf(clause),
    })),
    cleanup: cleanup && bodyOf(cleanup.first, lowering),
    ...spanOf(node),
  }
}

/** The packages of `java.base` that hold collections and clients. Another module goes by the name of its package. */
const BASE_PACKAGES = within(
  'java',
  'io net nio.file text time.format util util.concurrent util.regex util.stream',
)

/** Imports that the text implies, and so have no text of their own. */
export function baseImports(at: number): Statement[] {
  return BASE_PACKAGES.split(' ').map((source) => ({
    kind: 'import',
    source,
    bindings: [],
    wildcard: true,
    start: at,
    end: at,
  }))
}

function importing(node: TreeNode): Statement | Statement[] {
  const whole = node.first.text.replace(/\s/g, '')
  if (node.ofType('asterisk') || node.has('module'))
    return [
      { kind: 'import', source: whole, bindings: [], wildcard: true, ...spanOf(node) },
      ...(whole === 'java.base' ? baseImports(node.end) : []),
    ]
  const dot = whole.lastIndexOf('.')
  const name = whole.slice(dot + 1)
  return {
    kind: 'import',
    source: whole.slice(0, Math.max(dot, 0)),
    bindings: [{ local: name, name }],
    ...spanOf(node),
  }
}

const braces = (node: TreeNode, lowering: Lowering) => block(node, lowering.statements(node.children))

export const statements: StatementHandlers<undefined> = {
  block: braces,
  constructor_body: braces,
  static_initializer: (node, lowering) => lowering.statement(node.first),
  expression_statement: (node, lowering) => evaluate(lowering.expression(node.first)),
  local_variable_declaration: (node, lowering) =>
    node.all('declarator').map((declarator) => variable(declarator, node.find('type'), lowering)),
  if_statement: (node, lowering) =>
    ifChain(node, lowering, (link) => [[], lowering.expression(link.get('condition'))]),
  switch_expression: switching,
  for_statement: loop,
  while_statement: loop,
  do_statement: loop,
  enhanced_for_statement: (node, lowering) => ({
    kind: 'each',
    target: identifier(node.get('name')),
    type: typeOf(node.find('type')),
    over: lowering.expression(node.get('value')),
    body: bodyOf(node.find('body'), lowering),
    ...spanOf(node),
  }),
  try_statement: attempt,
  try_with_resources_statement: attempt,
  resource,
  synchronized_statement: (node, lowering) =>
    block(node, [...lowering.statement(node.first), ...bodyOf(node.find('body'), lowering)]),
  labeled_statement: (node, lowering) =>
    block(node, lowering.statements(node.children.slice(1)), node.first.text),
  return_statement: (node, lowering) => leave(node, 'return', lowering.optional(node.children[0])),
  throw_statement: (node, lowering) => leave(node, 'throw', lowering.expression(node.first)),
  yield_statement: (node, lowering) => evaluate(other(node, [lowering.expression(node.first)])),
  assert_statement: (node, lowering) => evaluate(other(node, lowering.expressions(node.children))),
  break_statement: jump('break'),
  continue_statement: jump('continue'),
  class_declaration: typeDeclaration('class'),
  record_declaration: typeDeclaration('class'),
  interface_declaration: typeDeclaration('interface'),
  annotation_type_declaration: typeDeclaration('interface'),
  enum_declaration: typeDeclaration('enum'),
  method_declaration: (node, lowering) => ({
    kind: 'function',
    function: methodOf(node, lowering),
    ...spanOf(node),
  }),
  import_declaration: importing,
  package_declaration: () => [],
  module_declaration: () => [],
}
