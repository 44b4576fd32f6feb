import type { ClassSyntax, FunctionSyntax, Modifier, ParameterSyntax, Statement } from '../../model/syntax.js'
import {
  baseOf,
  collection,
  declare,
  evaluate,
  generic,
  identifier,
  name,
  other,
  spanOf,
  unwrapped,
} from '../tree-sitter/build.js'
import type { TreeNode } from '../tree-sitter/tree.js'
import type { GoLowering } from './state.js'
import { typeOf } from './types.js'

function visibilityOf(text: string | undefined): Modifier[] {
  if (text === undefined) return []
  return /^\p{Lu}/u.test(text) ? ['exported'] : ['private']
}

function parametersOf(list: TreeNode): ParameterSyntax[] {
  return list.children.flatMap((node) => {
    const rest = node.type === 'variadic_parameter_declaration'
    const type = rest ? generic('#list', [typeOf(node.find('type'))]) : typeOf(node.find('type'))
    const names = node.all('name').map(identifier)
    return (names.length > 0 ? names : [name(node, '_')]).map((target) => ({
      target,
      type,
      rest,
      ...spanOf(target),
    }))
  })
}

function bodyOf(body: TreeNode, results: ParameterSyntax[], lowering: GoLowering): Statement[] {
  const names = results.flatMap(({ target }) =>
    target.kind === 'name' && target.name !== '_' ? [target.name] : [],
  )
  const statements = unwrapped(lowering.within({ results: names }, () => lowering.statement(body)))
  if (names.length === 0) return statements
  // The caller reads a named result, whether or not the body does.
  return [
    ...results.map((result) => declare(result, result.target, result.type)),
    evaluate(
      other(
        body,
        results.map(({ target }) => target),
      ),
    ),
    ...statements,
  ]
}

export function functionOf(node: TreeNode, lowering: GoLowering): FunctionSyntax {
  const [ownName, body, result] = [node.find('name')?.text, node.find('body'), node.get('result')]
  const receiver = node.find('receiver')?.first
  const results = result.type === 'parameter_list' ? parametersOf(result) : []
  return {
    name: ownName,
    owner: receiver && baseOf(typeOf(receiver.find('type')) ?? '?'),
    receiver: receiver?.find('name')?.text,
    parameters: parametersOf(node.get('parameters')),
    returns: results[0]?.type ?? typeOf(result),
    body: body && bodyOf(body, results, lowering),
    modifiers: visibilityOf(ownName),
    annotations: [],
    ...spanOf(node),
  }
}

function addField(syntax: ClassSyntax, node: TreeNode): void {
  const type = typeOf(node.find('type'))
  const names = node.all('name')
  const tag = node.find('tag')
  // A tag hands the field to reflection.
  const annotations = tag ? [{ name: 'tag', args: [] }] : []
  for (const field of names)
    syntax.fields.push({
      name: field.text,
      type,
      modifiers: visibilityOf(field.text),
      annotations,
      ...spanOf(field),
    })
  if (names.length > 0 || type === undefined) return
  syntax.bases.push(type)
  syntax.fields.push({
    name: baseOf(type).replace(/.*\./, ''),
    type,
    modifiers: [],
    annotations,
    ...spanOf(node),
  })
}

export function typeSpec(node: TreeNode, lowering: GoLowering): Statement {
  const [ownName, type] = [node.get('name').text, node.get('type')]
  if (type.type !== 'struct_type' && type.type !== 'interface_type')
    return { kind: 'alias', name: ownName, type: typeOf(type) ?? 'func', ...spanOf(node) }
  const syntax: ClassSyntax = {
    name: ownName,
    form: type.type === 'struct_type' ? 'class' : 'interface',
    bases: type.allOfType('type_elem').flatMap((element) => typeOf(element) ?? []),
    fields: [],
    methods: type.allOfType('method_elem').map((method) => functionOf(method, lowering)),
    body: [],
    annotations: [],
    ...spanOf(node),
  }
  for (const field of type.first.allOfType('field_declaration')) addField(syntax, field)
  return { kind: 'class', class: syntax, ...spanOf(node) }
}

/** `a, b := x, y` is two declarations; `a, b := f()` is one, of a pattern. */
export function variables(
  node: TreeNode,
  names: TreeNode[],
  values: TreeNode[],
  lowering: GoLowering,
): Statement[] {
  const type = typeOf(node.find('type'))
  const [first] = values
  if (first && values.length < names.length)
    return [
      declare(node, collection(node, 'tuple', names.map(identifier)), undefined, lowering.expression(first)),
    ]
  return names.map((target, position) =>
    declare(node, identifier(target), type, lowering.optional(values[position])),
  )
}

/** The name that a package usually declares, given its import path. */
function packageNameOf(source: string): string {
  const last = source.replace(/[/.]v\d+$/, '').replace(/.*\//, '')
  return last.replace(/^go[-.]|[-.]go$/g, '').replace(/\W/g, '')
}

export function importSpec(node: TreeNode): Statement {
  const source = node.get('path').text.slice(1, -1)
  const local = node.find('name')?.text ?? packageNameOf(source)
  const bindings = local === '.' || local === '_' ? [] : [{ local }]
  // Some packages are named for their version, as `core/v1` is.
  const version = node.find('name') ? undefined : /\/(v1\w*)$/.exec(source)?.[1]
  if (version !== undefined && version !== local) bindings.push({ local: version })
  return { kind: 'import', source, bindings, wildcard: local === '.', ...spanOf(node) }
}
