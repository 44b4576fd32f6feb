import type { TypeName } from '../../model/syntax.js'
import { generic } from '../tree-sitter/build.js'
import type { TreeNode } from '../tree-sitter/tree.js'

export function typeOf(node: TreeNode | undefined): TypeName | undefined {
  switch (node?.type) {
    case 'type_identifier':
    case 'identifier':
      return node.text === 'any' ? undefined : node.text
    case 'qualified_type':
    case 'selector_expression':
      return `${node.first.text}.${node.last.text}`
    case 'pointer_type':
    case 'parenthesized_type':
    case 'type_elem':
      return typeOf(node.first)
    case 'slice_type':
    case 'array_type':
    case 'implicit_length_array_type':
      return generic('#list', [typeOf(node.get('element'))])
    case 'map_type':
      return generic('#map', [typeOf(node.get('key')), typeOf(node.get('value'))])
    case 'channel_type':
      return generic('chan', [typeOf(node.get('value'))])
    case 'generic_type':
      return generic(typeOf(node.get('type')) ?? '?', node.get('type_arguments').children.map(typeOf))
    default:
      return undefined
  }
}
