import type { TypeName } from '../../model/syntax.js'
import { baseOf, generic } from '../tree-sitter/build.js'
import type { TreeNode } from '../tree-sitter/tree.js'

export function typeOf(node: TreeNode | undefined): TypeName | undefined {
  switch (node?.type) {
    case 'type_identifier':
    case 'namespace_identifier':
    case 'identifier':
      return node.text
    case 'primitive_type':
      return node.text === 'void' ? undefined : node.text
    case 'sized_type_specifier':
      return node.find('type')?.text ?? 'long'
    case 'qualified_identifier': {
      const [scope, name] = [typeOf(node.find('scope')), typeOf(node.find('name'))]
      return scope === undefined || name === undefined ? name : `${baseOf(scope)}.${name}`
    }
    case 'template_type':
    case 'template_function':
      return generic(node.get('name').text, typeArgumentsOf(node))
    case 'type_descriptor':
      return declaratorOf(node.find('declarator'), typeOf(node.find('type'))).type
    case 'class_specifier':
    case 'struct_specifier':
    case 'union_specifier':
    case 'enum_specifier':
      return typeOf(node.find('name'))
    case 'dependent_type':
    case 'dependent_name':
    case 'trailing_return_type':
      return typeOf(node.first)
    default:
      return undefined
  }
}

export function typeArgumentsOf(node: TreeNode): TypeName[] {
  return node.get('arguments').children.map((argument) => typeOf(argument) ?? '?')
}

/** What a declarator says, from the outside in. */
export interface Declarator {
  name?: TreeNode
  /** The type of the variable, or of the function's result. */
  type?: TypeName
  /** Set for a function, but not for a pointer to one. */
  signature?: TreeNode
  value?: TreeNode
  sizes: TreeNode[]
  isIndirect?: true
}

export function declaratorOf(outermost: TreeNode | undefined, type: TypeName | undefined): Declarator {
  const result: Declarator = { type, sizes: [] }
  let node = outermost
  while (node?.type.endsWith('_declarator') && node.type !== 'structured_binding_declarator') {
    const form = node.type.replace(/^abstract_|_declarator$/g, '')
    if (form === 'init') result.value = node.find('value')
    else if (form === 'function') result.signature = node
    else if (form === 'array') {
      result.type = result.type === 'char' ? undefined : generic('#list', [result.type])
      result.sizes.push(...node.all('size'))
    } else if (form === 'pointer' || form === 'reference') {
      if (result.signature) result.type = undefined
      result.signature = undefined
      result.isIndirect = true
    }
    const holdsOne = form === 'reference' || form === 'parenthesized' || form === 'variadic'
    node = holdsOne ? node.children.at(-1) : form === 'attributed' ? node.first : node.find('declarator')
  }
  result.name = node
  // A pointer to characters is text, and no number.
  if (result.isIndirect && result.type === 'char') result.type = undefined
  return result
}
