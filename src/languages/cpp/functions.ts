import type {
  Annotation,
  Expression,
  FunctionSyntax,
  ParameterSyntax,
  Statement,
} from '../../model/syntax.js'
import {
  assign,
  baseOf,
  construct,
  declare,
  evaluate,
  identifier,
  member,
  modifiersOf,
  name,
  other,
  spanOf,
  unwrapped,
} from '../tree-sitter/build.js'
import type { TreeNode } from '../tree-sitter/tree.js'
import { unqualified } from './expressions.js'
import type { CppLowering } from './state.js'
import { declaratorOf, typeOf, type Declarator } from './types.js'

export interface Enclosing {
  className: string | undefined
  isPrivate: boolean
}

export function hasSpecifier(node: TreeNode, keyword: string): boolean {
  return (
    node.has(keyword) ||
    node.children.some((child) => child.type.endsWith('_specifier') && child.has(keyword))
  )
}

export function attributesOf(node: TreeNode): Annotation[] {
  return node
    .allOfType('attribute_declaration')
    .flatMap(({ children }) => children.map((attribute) => ({ name: attribute.get('name').text, args: [] })))
}

function parametersOf(list: TreeNode, lowering: CppLowering): ParameterSyntax[] {
  const nodes = list.children.filter(({ type, text }) => type !== 'ERROR' && text !== 'void')
  return nodes.map((node) => {
    const { name: bound, type } = declaratorOf(node.find('declarator'), typeOf(node.find('type')))
    // What the grammar could not read in a list of parameters, or was not shown, is a macro such as `UNUSED`.
    const hasMacro =
      [list, node].some((holder) => holder.ofType('ERROR')) ||
      node.ofType('attribute_specifier') !== undefined ||
      /^\s*\w/.test(list.text.slice(node.end - list.start))
    return {
      target: bound?.type === 'identifier' ? identifier(bound) : name(node, '_'),
      type,
      default: lowering.optional(node.find('default_value')),
      rest: node.type === 'variadic_parameter_declaration',
      annotations: hasMacro ? [{ name: 'macro', args: [] }] : attributesOf(node),
      ...spanOf(node),
    }
  })
}

function initialiser(node: TreeNode, lowering: CppLowering): Statement {
  const args = lowering.expressions(node.last.children)
  const field = node.first
  if (field.type !== 'field_identifier' || /^[A-Z]/.test(field.text))
    return evaluate(construct(node, typeOf(field) ?? unqualified(field).text, args))
  const target = member(field, { kind: 'self', ...spanOf(field) }, field.text)
  return evaluate(assign(node, target, args.length === 1 && args[0] ? args[0] : other(node, args)))
}

function bodyOf(node: TreeNode, lowering: CppLowering): Statement[] | undefined {
  const body = node.find('body') ?? node.ofType('try_statement')
  if (!body) return undefined
  const list = node.ofType('field_initializer_list') ?? body.ofType('field_initializer_list')
  return lowering.within({ isInFunction: true }, () => [
    ...(list?.allOfType('field_initializer').map((entry) => initialiser(entry, lowering)) ?? []),
    ...unwrapped(lowering.statement(body)),
  ])
}

/** The class in `ns::Class::method`. */
function ownerOf(node: TreeNode | undefined, lowering: CppLowering): string | undefined {
  if (node?.type !== 'qualified_identifier') return undefined
  const scope = baseOf(typeOf(node.find('scope')) ?? '')
  return (
    ownerOf(node.find('name'), lowering) ??
    (scope === '' || lowering.state.namespaces.has(scope) ? undefined : scope)
  )
}

export function isFunction({ signature, name: declared }: Declarator): boolean {
  return signature !== undefined || (declared !== undefined && unqualified(declared).type === 'operator_cast')
}

export function functionOf(
  node: TreeNode,
  declarator: Declarator,
  lowering: CppLowering,
  enclosing?: Enclosing,
): FunctionSyntax {
  const { signature } = declarator
  const last = declarator.name && unqualified(declarator.name)
  const ownName =
    last?.type === 'operator_cast' ? `operator ${last.get('type').text}` : last?.text.replace(/\s/g, '')
  const owner = enclosing ? undefined : ownerOf(declarator.name, lowering)
  const className = owner ?? enclosing?.className
  const isStatic = hasSpecifier(node, 'static')
  return {
    name: ownName,
    owner,
    parameters: signature ? parametersOf(signature.get('parameters'), lowering) : [],
    returns: typeOf(signature?.ofType('trailing_return_type')) ?? declarator.type,
    body: bodyOf(node, lowering),
    modifiers: modifiersOf({
      static: isStatic && enclosing !== undefined,
      private: enclosing ? enclosing.isPrivate : owner === undefined && (isStatic || lowering.state.isHidden),
      override: signature?.ofType('virtual_specifier') !== undefined || hasSpecifier(node, 'virtual'),
      abstract: node.ofType('pure_virtual_clause') !== undefined || node.find('default_value')?.text === '0',
      constructor: className !== undefined && className === ownName,
    }),
    annotations: attributesOf(node),
    ...spanOf(node),
  }
}

export function lambda(node: TreeNode, lowering: CppLowering): Expression {
  const signature = node.find('declarator')
  const captures = node
    .get('captures')
    .allOfType('lambda_capture_initializer')
    .map((capture) =>
      declare(capture, identifier(capture.first), undefined, lowering.expression(capture.get('right'))),
    )
  const syntax: FunctionSyntax = {
    parameters: signature ? parametersOf(signature.get('parameters'), lowering) : [],
    returns: typeOf(signature?.ofType('trailing_return_type')),
    body: [...captures, ...(bodyOf(node, lowering) ?? [])],
    modifiers: [],
    annotations: [],
    ...spanOf(node),
  }
  return { kind: 'function', function: syntax, ...spanOf(node) }
}
