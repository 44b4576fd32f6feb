import type { Expression } from '../../model/syntax.js'
import { linksOf } from '../chains.js'
import {
  assign,
  binary,
  call,
  cast,
  collection,
  conditional,
  construct,
  identifier,
  index,
  literal,
  literalOf,
  member,
  name,
  named,
  nothing,
  other,
  path,
  baseOf,
  spanOf,
  spread,
  step,
  unary,
} from '../tree-sitter/build.js'
import type { ExpressionHandlers } from '../tree-sitter/lowering.js'
import type { TreeNode } from '../tree-sitter/tree.js'
import { lambda } from './functions.js'
import type { CppLowering, State } from './state.js'
import { typeArgumentsOf, typeOf } from './types.js'

const SPELLINGS: Partial<Record<string, string>> = { and: '&&', or: '||', not: '!', not_eq: '!=' }
const CASTS = /^(static|dynamic|const|reinterpret)_cast$/

/** The last part of a name, however it is qualified or instantiated. */
export function unqualified(node: TreeNode): TreeNode {
  const inner = node.type === 'dependent_name' ? node.first : node.find('name')
  return inner ? unqualified(inner) : node
}

function qualified(node: TreeNode): Expression {
  const dotted = typeOf(node)
  return dotted === undefined ? name(node, unqualified(node).text) : path(node, baseOf(dotted))
}

/** Every name in something that the grammar took for a type, but that may be a value. */
export function namesIn(node: TreeNode, lowering: CppLowering): Expression[] {
  if (node.type === 'type_identifier' || node.type === 'identifier') return [identifier(node)]
  if (node.type.endsWith('_expression')) return [lowering.expression(node)]
  return node.children.flatMap((child) => namesIn(child, lowering))
}

function instantiationOf(callee: TreeNode): TreeNode | undefined {
  if (callee.type.startsWith('template_')) return callee
  const inner =
    callee.type === 'dependent_name' ? callee.first : (callee.find('name') ?? callee.find('field'))
  return inner && instantiationOf(inner)
}

/** A macro reads the names in its body, wherever it is used. */
function withMacroNames(
  node: TreeNode,
  macro: string,
  value: Expression,
  { state }: CppLowering,
): Expression {
  const names = state.macros.get(macro)
  return names?.length ? other(node, [value, ...names.map((text) => name(node, text))]) : value
}

function invocation(node: TreeNode, lowering: CppLowering): Expression {
  const target = node.get('function')
  const callee = target.type === 'identifier' ? identifier(target) : lowering.expression(target)
  const args = lowering.expressions(node.get('arguments').children)
  const instantiation = instantiationOf(target)
  const typeArgs = instantiation && typeArgumentsOf(instantiation)
  const isCast = callee.kind === 'name' && (CASTS.test(callee.name) || target.type === 'primitive_type')
  if (isCast && args[0]) return cast(node, args[0], typeArgs?.[0])
  return withMacroNames(
    node,
    callee.kind === 'name' ? callee.name : '',
    call(node, callee, args, typeArgs),
    lowering,
  )
}

function creation(node: TreeNode, lowering: CppLowering): Expression {
  const type = typeOf(node.find('type')) ?? '?'
  const args = lowering.expressions(node.get('arguments').children)
  const sizes = node.find('declarator')
  const value = sizes ? other(node, [...namesIn(sizes, lowering), ...args]) : construct(node, type, args)
  const placement = node.find('placement')
  return placement ? other(node, [...lowering.expressions(placement.children), value]) : value
}

function text(node: TreeNode, lowering: CppLowering): Expression {
  if (node.type === 'raw_string_literal')
    return literal(node, 'string', node.ofType('raw_string_content')?.text ?? '')
  if (node.type !== 'concatenated_string')
    return literal(node, 'string', node.text.replace(/^\w*["']|["']$/g, ''))
  const parts = lowering.expressions(node.children)
  const texts = parts.flatMap((part) => (part.kind === 'literal' ? [part.text] : []))
  return texts.length === parts.length
    ? literal(node, 'string', texts.join(''))
    : { kind: 'template', parts, ...spanOf(node) }
}

export function commaSeparated(node: TreeNode | undefined): TreeNode[] {
  const isList = ({ type }: TreeNode) => type === 'comma_expression'
  const links = node ? linksOf(node, (link) => (isList(link) ? link.find('right') : undefined)) : []
  return links.map((link) => (isList(link) ? link.get('left') : link))
}

function operation(node: TreeNode, lowering: CppLowering): Expression {
  const { operator } = node
  const [left, right] = [lowering.expression(node.get('left')), lowering.expression(node.get('right'))]
  return binary(node, SPELLINGS[operator] ?? operator, left, right)
}

function prefixed(node: TreeNode, lowering: CppLowering): Expression {
  const operator = node.operator === '::' ? 'delete' : node.operator
  return unary(node, SPELLINGS[operator] ?? operator, lowering.expression(node.last))
}

/** `(count) - 1` and `(size)*n` read as casts too, so the name in brackets may be a variable. */
function conversion(node: TreeNode, lowering: CppLowering): Expression {
  const [type, value] = [node.get('type'), lowering.expression(node.get('value'))]
  const mayBeOperand =
    value.kind === 'unary' && /^[-+*&]$/.test(value.operator) && /^[a-z]\w*$/.test(type.text)
  return mayBeOperand && type.first.type === 'type_identifier' && !type.text.endsWith('_t')
    ? binary(node, value.operator, identifier(type), value.operand)
    : cast(node, value, typeOf(type))
}

function compound(node: TreeNode, lowering: CppLowering): Expression {
  const items = lowering.expressions(node.get('value').children)
  const type = typeOf(node.find('type'))
  return type === undefined || /^#|\b(vector|array|set|map|list)</.test(type)
    ? collection(node, 'list', items, type)
    : construct(node, type, items)
}

const inner = (node: TreeNode, lowering: CppLowering) => lowering.expression(node.first)
const mentions = (node: TreeNode, lowering: CppLowering) =>
  other(
    node,
    node.children.flatMap((child) => namesIn(child, lowering)),
  )

export const expressions: ExpressionHandlers<State> = {
  identifier: (node, lowering) =>
    node.text === 'NULL' ? nothing(node) : withMacroNames(node, node.text, identifier(node), lowering),
  type_identifier: identifier,
  field_identifier: identifier,
  primitive_type: identifier,
  qualified_identifier: qualified,
  template_function: qualified,
  template_type: qualified,
  this: (node) => ({ kind: 'self', ...spanOf(node) }),
  number_literal: literalOf('number'),
  true: (node) => literal(node, 'boolean', 'true'),
  false: (node) => literal(node, 'boolean', 'false'),
  null: nothing,
  string_literal: text,
  char_literal: text,
  raw_string_literal: text,
  concatenated_string: text,
  user_defined_literal: inner,
  field_expression: (node, lowering) =>
    member(node, inner(node, lowering), unqualified(node.get('field')).text),
  subscript_expression(node, lowering) {
    const keys = lowering.expressions(node.get('indices').children)
    return index(node, inner(node, lowering), keys.length === 1 && keys[0] ? keys[0] : other(node, keys))
  },
  call_expression: invocation,
  new_expression: creation,
  delete_expression: prefixed,
  parenthesized_expression: inner,
  extension_expression: inner,
  cast_expression: conversion,
  compound_literal_expression: compound,
  initializer_list: (node, lowering) => collection(node, 'list', lowering.expressions(node.children)),
  initializer_pair(node, lowering) {
    const value = lowering.expression(node.get('value'))
    if (node.first.type !== 'field_designator') return other(node, [...namesIn(node.first, lowering), value])
    return named(node, node.first.first, value)
  },
  binary_expression: operation,
  comma_expression: (node, lowering) =>
    lowering
      .expressions(commaSeparated(node))
      .reduce((left, right) => binary({ start: node.start, end: right.end }, ',', left, right)),
  unary_expression: prefixed,
  pointer_expression: prefixed,
  update_expression: (node, lowering) => step(node, inner(node, lowering)),
  assignment_expression: (node, lowering) =>
    assign(node, inner(node, lowering), lowering.expression(node.get('right')), node.operator),
  conditional_expression: (node, lowering) =>
    conditional(
      node,
      inner(node, lowering),
      lowering.optional(node.find('consequence')) ?? other(node),
      lowering.expression(node.get('alternative')),
    ),
  sizeof_expression: mentions,
  type_descriptor: mentions,
  parameter_pack_expansion: (node, lowering) => spread(node, inner(node, lowering)),
  co_await_expression: (node, lowering) => ({ kind: 'await', value: inner(node, lowering), ...spanOf(node) }),
  lambda_expression: lambda,
}
