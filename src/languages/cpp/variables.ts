import type { Expression, Statement, TypeName } from '../../model/syntax.js'
import {
  baseOf,
  call,
  collection,
  construct,
  declare,
  evaluate,
  identifier,
  index,
  other,
  path,
  spanOf,
} from '../tree-sitter/build.js'
import type { TreeNode } from '../tree-sitter/tree.js'
import { namesIn, unqualified } from './expressions.js'
import { attributesOf, functionOf, hasSpecifier, isFunction } from './functions.js'
import type { CppLowering } from './state.js'
import { typeOf, type Declarator } from './types.js'

export function targetOf(node: TreeNode): Expression {
  return node.type === 'structured_binding_declarator'
    ? collection(node, 'tuple', node.children.map(identifier))
    : identifier(unqualified(node))
}

/** A parameter as the argument that it really is: the grammar reads `Lock lock(mutex);` as a prototype. */
function argumentOf(parameter: TreeNode, lowering: CppLowering): Expression {
  const type = typeOf(parameter.find('type'))
  const suffix = parameter.find('declarator')
  if (type === undefined || suffix?.find('declarator')) return other(parameter, namesIn(parameter, lowering))
  const value = path(parameter, baseOf(type))
  if (!suffix) return value
  if (suffix.type === 'abstract_function_declarator')
    return call(
      parameter,
      value,
      suffix.get('parameters').children.map((inner) => argumentOf(inner, lowering)),
    )
  if (suffix.type === 'abstract_array_declarator')
    return index(parameter, value, lowering.expression(suffix.get('size')))
  return other(parameter, [value, ...namesIn(suffix, lowering)])
}

function isPrototype({ signature }: Declarator): boolean {
  const parameters = signature?.get('parameters').children ?? []
  return parameters.every(
    (parameter) =>
      parameter.first.type !== 'type_identifier' && parameter.first.type !== 'qualified_identifier',
  )
}

export function initialValue(node: TreeNode, type: TypeName | undefined, lowering: CppLowering): Expression {
  if (node.type !== 'argument_list' && node.type !== 'initializer_list') return lowering.expression(node)
  const items = lowering.expressions(node.children)
  const holdsItems =
    /^#|(vector|array|set|map|list|deque)</i.test(type ?? '') && node.type === 'initializer_list'
  if (holdsItems) return collection(node, 'list', items, type)
  if (type === undefined || /^(int|long|bool|char|float|double|\w+_t)$/.test(type))
    return items.length === 1 && items[0] ? items[0] : other(node, items)
  return construct(node, type, items)
}

/** One declarator of a declaration outside a class: a variable, or a function without a body. */
export function declared(node: TreeNode, declarator: Declarator, lowering: CppLowering): Statement[] {
  const { name, type, signature, sizes } = declarator
  if (!name) return []
  if (isFunction(declarator) && (!lowering.state.isInFunction || isPrototype(declarator))) {
    const syntax = functionOf(node, declarator, lowering)
    return lowering.state.isInFunction ? [] : [{ kind: 'function', function: syntax, ...spanOf(node) }]
  }
  // A condition holds its value beside the declarator.
  const initial = declarator.value ?? node.find('value')
  const args = signature?.get('parameters').children.map((parameter) => argumentOf(parameter, lowering))
  const value = args ? construct(node, type ?? '?', args) : initial && initialValue(initial, type, lowering)
  const target = targetOf(name)
  // A static variable is built once, however often control passes it.
  const isConstant =
    value?.kind === 'call' &&
    hasSpecifier(node, 'static') &&
    value.args.every(({ kind }) => kind === 'literal')
  if (isConstant && type !== undefined && value.isNew) return [declare(node, target, type, other(value))]
  // A constant may be read only as a template's argument, and an attribute may say that it is unused.
  const isExcused =
    (lowering.state.isInFunction &&
      node
        .allOfType('type_qualifier')
        .some(({ text }) => text === 'constexpr' || value?.kind === 'literal')) ||
    attributesOf(node).length > 0 ||
    node.ofType('attribute_specifier') !== undefined
  const reads = [
    ...lowering.expressions(sizes.filter((size) => size.type !== 'number_literal')),
    ...(isExcused ? [target] : []),
  ]
  return [declare(node, target, type, value), ...(reads.length > 0 ? [evaluate(other(node, reads))] : [])]
}
