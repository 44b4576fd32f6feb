import type { Expression, FunctionSyntax, TypeName } from '../../model/syntax.js'
import {
  assign,
  baseOf,
  binary,
  call,
  cast,
  collection,
  conditional,
  construct,
  declare,
  generic,
  identifier,
  index,
  leave,
  literal,
  literalOf,
  member,
  name,
  named,
  nothing,
  other,
  path,
  spanOf,
  step,
  unary,
  unwrapped,
} from '../tree-sitter/build.js'
import type { ExpressionHandlers, Lowering } from '../tree-sitter/lowering.js'
import type { TreeNode } from '../tree-sitter/tree.js'
import { anonymousClass, parametersOf } from './declarations.js'
import { arrayOf, typeArgumentsOf, typeOf } from './types.js'

function typeAsValue(node: TreeNode): Expression {
  const type = baseOf(typeOf(node) ?? '#')
  return type.startsWith('#') ? other(node) : path(node, type)
}

/** As an argument, `User.class` is the class, so that `find(User.class, id)` names its model. */
export function argumentsOf(node: TreeNode, lowering: Lowering): Expression[] {
  return node
    .get('arguments')
    .children.map((arg) => (arg.type === 'class_literal' ? typeAsValue(arg.first) : lowering.expression(arg)))
}

const COLLECTORS = /^(to(Unmodifiable|Concurrent)?(List|Set|Map)|groupingBy|partitioningBy|joining)$/

/** `stream.collect(toMap(key, value))` is read as `stream.toMap(key, value)`, whose functions run for each item. */
function collectorOf(node: TreeNode): TreeNode | undefined {
  if (node.get('name').text !== 'collect') return undefined
  const { first } = node.get('arguments')
  return first.type === 'method_invocation' && COLLECTORS.test(first.get('name').text) ? first : undefined
}

function invocation(node: TreeNode, lowering: Lowering): Expression {
  const object = node.find('object')
  const collector = collectorOf(node)
  const method = (collector ?? node).get('name')
  const callee = object
    ? member({ start: node.start, end: method.end }, lowering.expression(object), method.text)
    : identifier(method)
  return call(
    node,
    callee,
    argumentsOf(collector ?? node, lowering),
    typeArgumentsOf(node.find('type_arguments')),
  )
}

function creation(node: TreeNode, lowering: Lowering): Expression {
  const type = typeOf(node.find('type')) ?? 'Object'
  const args = argumentsOf(node, lowering)
  const body = node.ofType('class_body')
  // In `outer.new Inner()`.
  if (node.first.start === node.start) args.unshift(lowering.expression(node.first))
  return body
    ? cast(node, other(node, [...args, anonymousClass(body, type, lowering)]), type)
    : construct(node, type, args)
}

/** `new int[n]` is a call of `new[]`, which the builtins know. */
function arrayCreation(node: TreeNode, lowering: Lowering): Expression {
  const sizes = node.allOfType('dimensions_expr')
  const type = sizes.reduce<TypeName>(
    (inner) => generic('#list', [inner]),
    arrayOf(typeOf(node.find('type')), node.ofType('dimensions')) ?? '?',
  )
  const items = node.find('value')
  return items
    ? collection(node, 'list', lowering.expressions(items.children), type)
    : call(node, name(node, 'new[]'), lowering.expressions(sizes.map(({ last }) => last)), [type])
}

function lambda(node: TreeNode, lowering: Lowering): Expression {
  const [list, body] = [node.get('parameters'), node.get('body')]
  const syntax: FunctionSyntax = {
    parameters: parametersOf(list.type === 'identifier' ? [list] : list.children, lowering),
    body:
      body.type === 'block'
        ? unwrapped(lowering.statement(body))
        : lowering.withDeclarations(() => leave(body, 'return', lowering.expression(body))),
    modifiers: [],
    annotations: [],
    ...spanOf(node),
  }
  return { kind: 'function', function: syntax, ...spanOf(node) }
}

/** The variables of a type pattern or record pattern, each with its type. */
export function patternOf(node: TreeNode): Expression {
  if (node.type === 'pattern') return patternOf(node.first)
  if (node.type === 'record_pattern') return collection(node, 'tuple', node.last.children.map(patternOf))
  return cast(node, identifier(node.last), typeOf(node.children.at(-2)))
}

function instanceOf(node: TreeNode, lowering: Lowering): Expression {
  const value = lowering.expression(node.get('left'))
  const [variable, record, type] = [node.find('name'), node.find('pattern'), node.get('right')]
  const target = variable ? identifier(variable) : record && patternOf(record)
  if (!target) return binary(node, 'instanceof', value, typeAsValue(type))
  lowering.declareAhead(declare(target, target, typeOf(type)))
  return binary(node, 'instanceof', assign(target, target, value), typeAsValue(type))
}

function text(node: TreeNode): Expression {
  const quotes = node.text.startsWith('"""') ? 3 : 1
  return literal(node, 'string', node.text.slice(quotes, -quotes))
}

const number = literalOf('number')
const list = (node: TreeNode, lowering: Lowering) =>
  collection(node, 'list', lowering.expressions(node.children))
const annotationValues = (node: TreeNode, lowering: Lowering) => other(node, argumentsOf(node, lowering))

export const expressions: ExpressionHandlers<undefined> = {
  identifier,
  underscore_pattern: identifier,
  this: (node) => ({ kind: 'self', ...spanOf(node) }),
  super: (node) => ({ kind: 'super', ...spanOf(node) }),
  decimal_integer_literal: number,
  hex_integer_literal: number,
  octal_integer_literal: number,
  binary_integer_literal: number,
  decimal_floating_point_literal: number,
  hex_floating_point_literal: number,
  true: literalOf('boolean'),
  false: literalOf('boolean'),
  null_literal: nothing,
  string_literal: text,
  character_literal: text,
  type_identifier: typeAsValue,
  scoped_type_identifier: typeAsValue,
  generic_type: typeAsValue,
  array_type: typeAsValue,
  class_literal: (node) => member(node, typeAsValue(node.first), 'class'),
  field_access(node, lowering) {
    const [object, field] = [node.get('object'), node.get('field')]
    // `Outer.this.total` is what `Outer.total` names.
    return field.type === 'this'
      ? lowering.expression(object)
      : member(node, lowering.expression(object), field.text)
  },
  method_reference: (node, lowering) =>
    member(node, lowering.expression(node.first), node.has('new') ? 'new' : node.last.text),
  method_invocation: invocation,
  explicit_constructor_invocation: (node, lowering) =>
    call(node, lowering.expression(node.get('constructor')), argumentsOf(node, lowering)),
  object_creation_expression: creation,
  array_creation_expression: arrayCreation,
  array_initializer: list,
  array_access: (node, lowering) =>
    index(node, lowering.expression(node.get('array')), lowering.expression(node.get('index'))),
  parenthesized_expression: (node, lowering) => lowering.expression(node.first),
  cast_expression: (node, lowering) =>
    cast(node, lowering.expression(node.get('value')), typeOf(node.find('type'))),
  binary_expression: (node, lowering) =>
    binary(
      node,
      node.operator,
      lowering.expression(node.get('left')),
      lowering.expression(node.get('right')),
    ),
  unary_expression: (node, lowering) => unary(node, node.operator, lowering.expression(node.first)),
  update_expression: (node, lowering) => step(node, lowering.expression(node.first)),
  assignment_expression: (node, lowering) =>
    assign(
      node,
      lowering.expression(node.get('left')),
      lowering.expression(node.get('right')),
      node.operator,
    ),
  ternary_expression: (node, lowering) =>
    conditional(
      node,
      lowering.expression(node.get('condition')),
      lowering.expression(node.get('consequence')),
      lowering.expression(node.get('alternative')),
    ),
  instanceof_expression: instanceOf,
  lambda_expression: lambda,
  element_value_pair: (node, lowering) =>
    named(node, node.get('key'), lowering.expression(node.get('value'))),
  element_value_array_initializer: list,
  annotation: annotationValues,
  marker_annotation: annotationValues,
}
