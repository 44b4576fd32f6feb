import type {
  Annotation,
  ClassSyntax,
  Expression,
  FieldSyntax,
  FunctionSyntax,
  ParameterSyntax,
  Statement,
  TypeName,
} from '../../model/syntax.js'
import { generic, identifier, modifiersOf, other, spanOf, storedAs, unwrapped } from '../tree-sitter/build.js'
import type { Lowering } from '../tree-sitter/lowering.js'
import type { TreeNode } from '../tree-sitter/tree.js'
import { argumentsOf } from './expressions.js'
import { arrayOf, isAnnotation, typeOf } from './types.js'

function annotationsOf(node: TreeNode, lowering: Lowering): Annotation[] {
  return (node.ofType('modifiers')?.children ?? [])
    .filter(isAnnotation)
    .map((annotation) => ({ name: annotation.get('name').text, args: argumentsOf(annotation, lowering) }))
}

function keywordsIn(node: TreeNode): TreeNode[] {
  return node.ofType('modifiers')?.children.filter((child) => !isAnnotation(child)) ?? []
}

function keywordsOf(node: TreeNode) {
  const keywords = keywordsIn(node).map(({ text }) => text)
  const has = (keyword: string) => keywords.includes(keyword)
  return {
    static: has('static'),
    private: has('private'),
    abstract: has('abstract'),
    exported: has('public'),
  }
}

function parameterOf(node: TreeNode, lowering: Lowering): ParameterSyntax {
  if (node.type === 'identifier') return { target: identifier(node), ...spanOf(node) }
  const rest = node.type === 'spread_parameter'
  return {
    target: identifier((rest ? node.last : node).get('name')),
    type: rest
      ? generic('#list', [typeOf(node.find('type'))])
      : arrayOf(typeOf(node.find('type')), node.find('dimensions')),
    rest,
    annotations: annotationsOf(node, lowering),
    ...spanOf(node),
  }
}

export function parametersOf(nodes: TreeNode[], lowering: Lowering): ParameterSyntax[] {
  return nodes.filter(({ type }) => type !== 'receiver_parameter').map((node) => parameterOf(node, lowering))
}

export function methodOf(node: TreeNode, lowering: Lowering): FunctionSyntax {
  const annotations = annotationsOf(node, lowering)
  const [name, body] = [node.get('name'), node.find('body')]
  // A method starts below its annotations.
  const [keyword] = keywordsIn(node)
  return {
    name: name.text,
    parameters: parametersOf(node.get('parameters').children, lowering),
    returns: typeOf(node.find('type')),
    body: body && unwrapped(lowering.statement(body)),
    modifiers: modifiersOf({
      ...keywordsOf(node),
      override: annotations.some((annotation) => annotation.name === 'Override'),
      constructor: node.type.includes('constructor'),
    }),
    annotations,
    start: (keyword ?? node.find('type_parameters') ?? node.find('type') ?? name).start,
    end: node.end,
  }
}

function fieldsOf(node: TreeNode, lowering: Lowering): FieldSyntax[] {
  const type = typeOf(node.find('type'))
  const keywords = keywordsOf(node)
  return node.all('declarator').map((declarator) => {
    const name = declarator.get('name').text
    const value = lowering.optional(declarator.find('value'))
    return {
      name,
      type: arrayOf(type, declarator.find('dimensions')),
      value: value && storedAs(name, value),
      modifiers: modifiersOf({
        ...keywords,
        static: keywords.static || node.type === 'constant_declaration',
      }),
      annotations: annotationsOf(node, lowering),
      ...spanOf(declarator),
    }
  })
}

function enumConstant(node: TreeNode, type: TypeName, lowering: Lowering): FieldSyntax {
  const body = node.find('body')
  const parts = [...argumentsOf(node, lowering), ...(body ? [anonymousClass(body, type, lowering)] : [])]
  return {
    name: node.get('name').text,
    type,
    value: parts.length > 0 ? other(node, parts) : undefined,
    modifiers: ['static', 'exported'],
    annotations: [],
    ...spanOf(node),
  }
}

function addMembers(syntax: ClassSyntax, body: TreeNode, lowering: Lowering): ClassSyntax {
  for (const node of body.children) {
    switch (node.type) {
      case 'method_declaration':
      case 'constructor_declaration':
      case 'compact_constructor_declaration':
      case 'annotation_type_element_declaration':
        syntax.methods.push(methodOf(node, lowering))
        break
      case 'field_declaration':
      case 'constant_declaration':
        syntax.fields.push(...fieldsOf(node, lowering))
        break
      case 'enum_constant':
        syntax.fields.push(enumConstant(node, syntax.name ?? 'Enum', lowering))
        break
      case 'enum_body_declarations':
      case 'ERROR':
        addMembers(syntax, node, lowering)
        break
      default:
        syntax.body.push(...lowering.statement(node))
    }
  }
  return syntax
}

export function anonymousClass(body: TreeNode, base: TypeName, lowering: Lowering): Expression {
  const syntax: ClassSyntax = {
    form: 'class',
    bases: [base],
    fields: [],
    methods: [],
    body: [],
    annotations: [],
    ...spanOf(body),
  }
  return { kind: 'class', class: addMembers(syntax, body, lowering), ...spanOf(body) }
}

export function typeDeclaration(form: ClassSyntax['form']) {
  return (node: TreeNode, lowering: Lowering): Statement => {
    const interfaces = (node.find('interfaces') ?? node.ofType('extends_interfaces'))?.first.children ?? []
    const syntax: ClassSyntax = {
      name: node.get('name').text,
      form,
      bases: [...node.get('superclass').children, ...interfaces].flatMap((base) => typeOf(base) ?? []),
      // The components of a record.
      fields: parametersOf(node.get('parameters').children, lowering).map((component) => ({
        name: component.target.kind === 'name' ? component.target.name : '',
        type: component.type,
        modifiers: ['exported'],
        annotations: component.annotations ?? [],
        ...spanOf(component),
      })),
      methods: [],
      body: [],
      annotations: annotationsOf(node, lowering),
      ...spanOf(node),
    }
    return { kind: 'class', class: addMembers(syntax, node.get('body'), lowering), ...spanOf(node) }
  }
}
