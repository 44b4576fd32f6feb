import type { ClassSyntax, Statement } from '../../model/syntax.js'
import { baseOf, modifiersOf, spanOf } from '../tree-sitter/build.js'
import type { TreeNode } from '../tree-sitter/tree.js'
import { unqualified } from './expressions.js'
import { attributesOf, functionOf, hasSpecifier, isFunction, type Enclosing } from './functions.js'
import type { CppLowering } from './state.js'
import { declaratorOf, typeOf, type Declarator } from './types.js'
import { declared, initialValue } from './variables.js'

function declaratorsOf(node: TreeNode): Declarator[] {
  const type = typeOf(node.find('type'))
  return node.all('declarator').map((declarator) => declaratorOf(declarator, type))
}

function addMember(syntax: ClassSyntax, node: TreeNode, enclosing: Enclosing, lowering: CppLowering): void {
  if (node.type === 'access_specifier') enclosing.isPrivate = node.text === 'private'
  else if (node.type === 'template_declaration') addMember(syntax, node.last, enclosing, lowering)
  else if (node.type === 'ERROR')
    for (const child of node.children) addMember(syntax, child, enclosing, lowering)
  else if (node.type === 'friend_declaration')
    syntax.body.push(...lowering.statement(node.ofType('function_definition')))
  else if (!/^(field_declaration|declaration|function_definition)$/.test(node.type))
    syntax.body.push(...lowering.statement(node))
  else {
    syntax.body.push(...typeDefinedIn(node, lowering))
    for (const declarator of declaratorsOf(node)) {
      const { name, type } = declarator
      if (isFunction(declarator) || node.find('body'))
        syntax.methods.push(functionOf(node, declarator, lowering, enclosing))
      else if (name) {
        const value = declarator.value ?? node.all('default_value').find(({ start }) => start > name.start)
        syntax.fields.push({
          name: name.text,
          type,
          value: value && initialValue(value, type, lowering),
          modifiers: modifiersOf({ static: hasSpecifier(node, 'static'), private: enclosing.isPrivate }),
          annotations: attributesOf(node),
          ...spanOf(name),
        })
      }
    }
  }
}

/** A class, struct, union or enum with a body. `alias` names one that has no name of its own. */
export function typeDefinition(node: TreeNode, lowering: CppLowering, alias?: string): Statement[] {
  const body = node.find('body')
  if (!body || !node.type.endsWith('_specifier')) return []
  const name = node.find('name') ? unqualified(node.get('name')).text : alias
  const syntax: ClassSyntax = {
    name,
    form: node.type === 'enum_specifier' ? 'enum' : 'class',
    bases: node.ofType('base_class_clause')?.children.flatMap((base) => typeOf(base) ?? []) ?? [],
    fields: body.allOfType('enumerator').map((constant) => ({
      name: constant.first.text,
      value: lowering.optional(constant.find('value')),
      modifiers: ['static'],
      annotations: [],
      ...spanOf(constant),
    })),
    methods: [],
    body: [],
    annotations: [],
    ...spanOf(node),
  }
  const enclosing = { className: name, isPrivate: node.type === 'class_specifier' }
  if (syntax.form === 'class')
    lowering.within({ isInFunction: false, isHidden: false }, () => {
      for (const member of body.children) addMember(syntax, member, enclosing, lowering)
    })
  return [{ kind: 'class', class: syntax, ...spanOf(node) }]
}

function typeDefinedIn(node: TreeNode, lowering: CppLowering): Statement[] {
  return typeDefinition(node.get('type'), lowering)
}

export function declaration(node: TreeNode, lowering: CppLowering): Statement[] {
  // Declaring what is defined elsewhere must not hide the definition.
  const isElsewhere = (declarator: Declarator) =>
    hasSpecifier(node, 'extern') && !declarator.value && lowering.state.isInFunction
  return [
    ...typeDefinedIn(node, lowering),
    ...declaratorsOf(node).flatMap((declarator) =>
      isElsewhere(declarator) ? [] : declared(node, declarator, lowering),
    ),
  ]
}

export function definition(node: TreeNode, lowering: CppLowering): Statement[] {
  const declarator = declaratorOf(node.find('declarator'), typeOf(node.find('type')))
  // Inside a function, this is a macro with a block, such as `SECTION(name) { ... }`.
  if (
    lowering.state.isInFunction &&
    !declarator.name?.find('scope') &&
    !node.find('type')?.type.startsWith('primitive')
  )
    return [...lowering.statement(node.find('declarator')), ...lowering.statement(node.find('body'))]
  return [
    ...typeDefinedIn(node, lowering),
    { kind: 'function', function: functionOf(node, declarator, lowering), ...spanOf(node) },
  ]
}

export function typedef(node: TreeNode, lowering: CppLowering): Statement[] {
  const declarators = declaratorsOf(node)
  const first = declarators[0]?.name?.text
  const target = typeOf(node.find('type')) ?? first
  return [
    ...typeDefinition(node.get('type'), lowering, first),
    ...declarators.flatMap(({ name, type = target, signature }): Statement[] =>
      name && type !== undefined && !signature && baseOf(type) !== name.text
        ? [{ kind: 'alias', name: name.text, type, ...spanOf(node) }]
        : [],
    ),
  ]
}

/** Only the names of libraries are imported: the project's own are visible everywhere. */
export function using(node: TreeNode): Statement[] {
  const dotted = baseOf(typeOf(node.last) ?? '')
  if (!/^(std|boost|absl|pqxx|cpr)\b/.test(dotted)) return []
  if (node.has('namespace'))
    return [{ kind: 'import', source: dotted, bindings: [], wildcard: true, ...spanOf(node) }]
  const name = dotted.slice(dotted.lastIndexOf('.') + 1)
  return [
    {
      kind: 'import',
      source: dotted.slice(0, -name.length - 1),
      bindings: [{ local: name, name }],
      ...spanOf(node),
    },
  ]
}
