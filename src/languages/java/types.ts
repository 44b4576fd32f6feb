import type { TypeName } from '../../model/syntax.js'
import { baseOf, generic } from '../tree-sitter/build.js'
import type { TreeNode } from '../tree-sitter/tree.js'

export function isAnnotation({ type }: TreeNode): boolean {
  return type === 'annotation' || type === 'marker_annotation'
}

export function typeOf(node: TreeNode | undefined): TypeName | undefined {
  switch (node?.type) {
    case 'type_identifier':
      return node.text === 'var' ? undefined : node.text
    case 'integral_type':
    case 'floating_point_type':
    case 'boolean_type':
      return node.text
    case 'scoped_type_identifier':
      return `${baseOf(typeOf(node.first) ?? '')}.${node.last.text}`
    case 'generic_type':
      return generic(typeOf(node.first) ?? '?', typeArgumentsOf(node.last))
    case 'array_type':
      return arrayOf(typeOf(node.get('element')), node.find('dimensions'))
    case 'annotated_type':
    case 'wildcard':
      return typeOf(node.last)
    default:
      return undefined
  }
}

export function typeArgumentsOf(list: TreeNode | undefined): TypeName[] {
  return list?.children.map((argument) => typeOf(argument) ?? '?') ?? []
}

/** One level of list for each pair of brackets. */
export function arrayOf(item: TypeName | undefined, dimensions: TreeNode | undefined): TypeName | undefined {
  return (dimensions?.text.split('[').slice(1) ?? []).reduce<TypeName | undefined>(
    (inner) => generic('#list', [inner]),
    item,
  )
}
