import type { Expression, TypeName } from '../../model/syntax.js'
import {
  argumentsOf,
  baseOf,
  binary,
  call,
  cast,
  collection,
  construct,
  identifier,
  index,
  literal,
  literalOf,
  member,
  named,
  nothing,
  other,
  pair,
  spanOf,
  spread,
  unary,
} from '../tree-sitter/build.js'
import type { ExpressionHandlers } from '../tree-sitter/lowering.js'
import type { TreeNode } from '../tree-sitter/tree.js'
import { functionOf } from './declarations.js'
import type { GoLowering, State } from './state.js'
import { typeOf } from './types.js'

const PREDECLARED = /^(any|bool|byte|rune|string|error|u?int(\d*|ptr)|float\d+|complex\d+)$/

/** `handlers[name](x)` and `Map[User](x)` look alike. A variable's name starts in lower case. */
function instantiated(node: TreeNode, base: Expression, args: TreeNode[], lowering: GoLowering): Expression {
  const [only] = args
  const isIndex = only && args.length === 1 && /^[a-z][\w.]*$/.test(only.text) && !PREDECLARED.test(only.text)
  return isIndex ? index(node, base, lowering.expression(only)) : base
}

function invocation(node: TreeNode, lowering: GoLowering): Expression {
  const callee = lowering.expression(node.get('function'))
  const list = node.get('arguments')
  if (callee.kind === 'name' && callee.name === 'make')
    return call(node, callee, lowering.expressions(list.children.slice(1)), [typeOf(list.first) ?? '?'])
  if (callee.kind === 'name' && callee.name === 'new' && typeOf(list.first) !== undefined)
    return cast(node, call(node, callee, [lowering.expression(list.first)]), typeOf(list.first))
  const typeArgs = node.get('type_arguments').children
  return call(
    node,
    instantiated(node, callee, typeArgs, lowering),
    lowering.expressions(list.children),
    typeArgs.map((arg) => typeOf(arg) ?? '?'),
  )
}

function conversion(node: TreeNode, lowering: GoLowering): Expression {
  const [type, operand] = [node.get('type'), lowering.expression(node.get('operand'))]
  return type.type === 'generic_type'
    ? call(node, lowering.expression(type), [operand], argumentsOf(typeOf(type) ?? ''))
    : cast(node, operand, typeOf(type))
}

function composite(
  node: TreeNode,
  body: TreeNode,
  type: TypeName | undefined,
  lowering: GoLowering,
): Expression {
  const base = baseOf(type ?? '')
  const itemType = base.startsWith('#') ? argumentsOf(type ?? '').at(-1) : undefined
  const element = ({ first }: TreeNode) =>
    first.type === 'literal_value'
      ? composite(first, first, itemType === '?' ? undefined : itemType, lowering)
      : lowering.expression(first)
  // Another package's fields start in upper case, so any other key of its type is a variable.
  const isField = ({ first }: TreeNode) =>
    first.type === 'identifier' && !base.startsWith('#') && !(base.includes('.') && /^[a-z]/.test(first.text))
  const items = body.children.map((item) => {
    if (item.type !== 'keyed_element') return element(item)
    const [key, value] = [item.get('key'), element(item.get('value'))]
    return isField(key) ? named(item, key, value) : pair(item, element(key), value)
  })
  // A literal is how Go builds a client, which rules look for among calls.
  if (base.endsWith('.Client')) return construct(node, base, items)
  return collection(node, base === '#list' ? 'list' : base === '#map' ? 'map' : 'object', items, type)
}

function prefixed(node: TreeNode, lowering: GoLowering): Expression {
  const operand = lowering.expression(node.first)
  return node.operator === '&' && node.first.type === 'composite_literal'
    ? operand
    : unary(node, node.operator, operand)
}

function slice(node: TreeNode, lowering: GoLowering): Expression {
  const [to, capacity] = [lowering.optional(node.find('end')) ?? nothing(node), node.find('capacity')]
  return {
    kind: 'slice',
    object: lowering.expression(node.get('operand')),
    from: lowering.optional(node.find('start')) ?? nothing(node),
    to: capacity ? other(node, [to, lowering.expression(capacity)]) : to,
    ...spanOf(node),
  }
}

const text = (node: TreeNode) => literal(node, 'string', node.text.slice(1, -1))
const inner = (node: TreeNode, lowering: GoLowering) => lowering.expression(node.first)
const selector = (node: TreeNode, lowering: GoLowering) => member(node, inner(node, lowering), node.last.text)

export const expressions: ExpressionHandlers<State> = {
  identifier,
  type_identifier: identifier,
  package_identifier: identifier,
  int_literal: literalOf('number'),
  float_literal: literalOf('number'),
  imaginary_literal: literalOf('number'),
  iota: identifier,
  true: literalOf('boolean'),
  false: literalOf('boolean'),
  nil: nothing,
  interpreted_string_literal: text,
  raw_string_literal: text,
  rune_literal: text,
  selector_expression: selector,
  qualified_type: selector,
  index_expression: (node, lowering) =>
    index(node, inner(node, lowering), lowering.expression(node.get('index'))),
  generic_type: (node, lowering) =>
    instantiated(node, inner(node, lowering), node.get('type_arguments').children, lowering),
  type_instantiation_expression: (node, lowering) =>
    instantiated(node, inner(node, lowering), node.children.slice(1), lowering),
  slice_expression: slice,
  call_expression: invocation,
  variadic_argument: (node, lowering) => spread(node, inner(node, lowering)),
  type_conversion_expression: conversion,
  type_assertion_expression: (node, lowering) => cast(node, inner(node, lowering), typeOf(node.find('type'))),
  composite_literal: (node, lowering) =>
    composite(node, node.get('body'), typeOf(node.find('type')), lowering),
  parenthesized_expression: inner,
  parenthesized_type: inner,
  type_elem: inner,
  expression_list: (node, lowering) =>
    node.children.length === 1
      ? inner(node, lowering)
      : collection(node, 'tuple', lowering.expressions(node.children)),
  unary_expression: prefixed,
  binary_expression: (node, lowering) =>
    binary(node, node.operator, inner(node, lowering), lowering.expression(node.get('right'))),
  send_statement: (node, lowering) =>
    binary(node, '<-', inner(node, lowering), lowering.expression(node.get('value'))),
  func_literal: (node, lowering) => ({
    kind: 'function',
    function: functionOf(node, lowering),
    ...spanOf(node),
  }),
}
