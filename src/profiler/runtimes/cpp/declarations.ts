import type { Node } from 'web-tree-sitter'
import { withTree } from '../../../languages/tree-sitter/parser.js'
import { partsOf, walk } from '../compiled/counters.js'
import { parseSymbol, type LocateInputs, type Span } from '../compiled/sources.js'

export interface DeclaredFunction extends Span {
  /** Its namespaces and classes, then its own name. */
  names: string[]
  /** The namespaces that are open around it, in which its types are spelt. */
  namespaces: string[]
  /** Without the parameters' names. */
  parameters: string[]
  required: number
  result: string
  /** The template parameters that have no default. */
  typeParameters: string[]
  hasBody: boolean
  inClass: boolean
}

export interface Declarations {
  functions: DeclaredFunction[]
  fields: string[]
  /** Structs, enums, typedefs and macros at the top of the file, each with the text that defines it. */
  types: { names: string[]; text: string }[]
}

const SCOPES = new Set(['namespace_definition', 'class_specifier', 'struct_specifier'])
const NAMES = /^(identifier|field_identifier|type_identifier|qualified_identifier|primitive_type)$/

export function declarationsOf(text: string): Promise<Declarations> {
  return withTree('cpp', text, (root) => {
    const found: Declarations = { functions: [], fields: [], types: [] }
    walk(root, (node) => {
      if (node.type === 'function_declarator') found.functions.push(...functionAt(node))
      if (node.type === 'field_declaration') {
        for (const declarator of node.childrenForFieldName('declarator')) {
          if (declarator.descendantsOfType('function_declarator').length === 0)
            found.fields.push(nameIn(declarator)?.text ?? '')
        }
      }
      if (/^(translation_unit|preproc_if\w*|declaration_list)$/.test(node.parent?.type ?? ''))
        found.types.push(...typeAt(node))
      return node.type !== 'compound_statement' && node.type !== 'parameter_list'
    })
    return found
  })
}

/** The functions whose qualified name ends in the symbol's; the exact name wins. */
export function functionsNamed(functions: DeclaredFunction[], symbol: string): DeclaredFunction[] {
  const wanted = parseSymbol(symbol).names.filter(Boolean).join('::')
  const exact = functions.filter(({ names }) => names.join('::') === wanted)
  return exact.length > 0 ? exact : functions.filter(({ names }) => names.join('::').endsWith(`::${wanted}`))
}

export function locateInputs(symbol: string): LocateInputs {
  return async (text) => ({
    definition: functionsNamed((await declarationsOf(text)).functions, symbol).find(({ hasBody }) => hasBody),
    appendAt: text.length,
  })
}

function nameIn(declarator: Node | null | undefined): Node | undefined {
  if (!declarator || NAMES.test(declarator.type)) return declarator ?? undefined
  if (declarator.type.startsWith('abstract')) return undefined
  return nameIn(declarator.childForFieldName('declarator') ?? partsOf(declarator).at(-1))
}

function functionAt(declarator: Node): DeclaredFunction[] {
  const name = declarator.childForFieldName('declarator')
  let declaration = declarator
  while (declaration.parent && declaration.type.endsWith('declarator')) declaration = declaration.parent
  if (!name || !NAMES.test(name.type)) return []

  const scopes: Node[] = []
  for (let above = declaration.parent; above; above = above.parent)
    if (SCOPES.has(above.type)) scopes.unshift(above)
  const namesOf = (nodes: Node[]) =>
    nodes.flatMap((scope) => scope.childForFieldName('name')?.text.split('::') ?? [])
  const parameters = partsOf(declarator.childForFieldName('parameters')).filter(({ text }) => text !== 'void')
  const template = declaration.parent?.type === 'template_declaration' ? declaration.parent : undefined
  const pointers = declaration.text
    .slice(0, declarator.startIndex - declaration.startIndex)
    .replace(/[^*]/g, '')
  return [
    {
      start: declaration.startIndex,
      end: declaration.endIndex,
      names: [...namesOf(scopes), ...name.text.replace(/\s/g, '').split('::').filter(Boolean)],
      namespaces: namesOf(scopes.filter((scope) => scope.type === 'namespace_definition')),
      parameters: parameters.map(typeOf),
      required: parameters.filter(({ type }) => type === 'parameter_declaration').length,
      result: pointers ? 'const void*' : (declaration.childForFieldName('type')?.text ?? 'int'),
      typeParameters: partsOf(template?.childForFieldName('parameters'))
        .filter(({ type }) => !type.startsWith('optional'))
        .map(({ text }) => /\w*$/.exec(text)?.[0] ?? ''),
      inClass: scopes.some((scope) => scope.type !== 'namespace_definition'),
      hasBody: declaration.type === 'function_definition',
    },
  ]
}

function typeOf(parameter: Node): string {
  const declarator = parameter.childForFieldName('declarator')
  const name = nameIn(declarator)
  const end = (declarator ?? parameter.childForFieldName('type') ?? parameter).endIndex
  const slice = (from: number, to: number) =>
    parameter.text.slice(from - parameter.startIndex, to - parameter.startIndex)
  const type = name
    ? slice(parameter.startIndex, name.startIndex) + slice(name.endIndex, end)
    : slice(parameter.startIndex, end)
  // The first length of an array parameter means nothing, and may name another parameter.
  return type
    .replace(/\[[^\]]*\]/, '[]')
    .replace(/\b(restrict|register)\b/g, '')
    .replace(/\s+/g, ' ')
    .trim()
}

function typeAt(node: Node): Declarations['types'] {
  if (!/^(type_definition|struct_specifier|enum_specifier|preproc_def)$/.test(node.type)) return []
  const names = [
    node.childForFieldName('name'),
    node.childForFieldName('type')?.childForFieldName('name'),
    ...node.childrenForFieldName('declarator').map(nameIn),
  ]
  return [
    {
      names: names.flatMap((name) => name?.text ?? []),
      text: node.type === 'preproc_def' ? node.text : `${node.text};`,
    },
  ]
}
