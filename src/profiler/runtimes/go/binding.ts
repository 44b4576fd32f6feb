import type { Node } from 'web-tree-sitter'
import { withTree } from '../../../languages/tree-sitter/parser.js'
import type { BenchmarkConfig, Generator } from '../../../model/config.js'
import { BenchmarkFault } from '../../fault.js'
import { partsOf } from '../compiled/counters.js'
import { parseSymbol, type LocateInputs } from '../compiled/sources.js'

/** What a type parameter stands for. */
const ITEM_TYPES: Partial<Record<Generator, string>> = {
  floats: 'float64',
  strings: 'string',
  text: 'string',
  records: 'map[string]interface{}',
}

export interface Binding {
  /** Declares `PacegateBind`. It joins the function's own file, where its imports and private names are in scope. */
  code: string
  hasReceiver: boolean
  variadic: boolean
}

export function bindingFor(benchmark: BenchmarkConfig, text: string): Promise<Binding> {
  return withTree('go', text, (root) => {
    const declaration = findFunction(root, benchmark.function.symbol)
    if (!declaration) {
      const { path, symbol } = benchmark.function
      throw root.hasError
        ? new BenchmarkFault(
            'build',
            `${path} has a syntax error that hides ${symbol}. Mend it; \`go build\` shows the place.`,
          )
        : new BenchmarkFault(
            'missing',
            `${path} has no function ${symbol}. Check the name after \`#\`; a method is \`Type.Method\`.`,
          )
    }
    const name = declaration.childForFieldName('name')?.text ?? ''
    const receiver = typesOf(declaration.childForFieldName('receiver'))[0]
    const parameterList = declaration.childForFieldName('parameters')
    const variadic = partsOf(parameterList).at(-1)?.type === 'variadic_parameter_declaration'
    const parameters = typesOf(parameterList).map((type, index) => ({
      type,
      name: `pacegateArgument${index}`,
    }))
    const results = typesOf(declaration.childForFieldName('result')).map((type, index) => ({
      type,
      name: `pacegateResult${index}`,
    }))
    const slots = [...(receiver ? [{ type: receiver, name: 'pacegateReceiver' }] : []), ...parameters]
    const generics = typeParametersOf(declaration, receiver, benchmark)
    const names = (list: { name: string }[], prefix = '') => list.map((item) => prefix + item.name).join(', ')

    const instance = generics.length > 0 ? `${name}[${names(generics)}]` : name
    const call = `${receiver ? `pacegateReceiver.${name}` : instance}(${names(parameters)}${variadic ? '...' : ''})`
    const code = [
      '\nfunc PacegateBind() (func(), []interface{}, []interface{}) {',
      // An alias such as S = []E comes after the one it names.
      ...generics
        .toSorted((a, b) => Number(a.derived) - Number(b.derived))
        .map((it) => `type ${it.name} = ${it.type}`),
      ...[...slots, ...results].map((variable) => `var ${variable.name} ${variable.type}`),
      receiver ? construction(root, receiver) : '',
      `return func() { ${results.length > 0 ? `${names(results)} = ` : ''}${call} },`,
      `[]interface{}{${names(slots, '&')}}, []interface{}{${names(results, '&')}}`,
      '}\n',
    ].join('\n')
    return { code, hasReceiver: receiver !== undefined, variadic }
  })
}

export function locateInputs(symbol: string): LocateInputs {
  return (text) =>
    withTree('go', text, (root) => {
      const found = findFunction(root, symbol)
      return { definition: found && { start: found.startIndex, end: found.endIndex }, appendAt: text.length }
    })
}

/** The last name is the function's; one before it is its receiver's type, or its package. */
function findFunction(root: Node, symbol: string): Node | undefined {
  const [name, owner] = parseSymbol(symbol).names.reverse()
  const packageName = partsOf(root.descendantsOfType('package_clause')[0])[0]?.text
  const named = partsOf(root).filter(
    (node) =>
      /^(function|method)_declaration$/.test(node.type) && node.childForFieldName('name')?.text === name,
  )
  const ownerOf = (node: Node) => /\w+/.exec(typesOf(node.childForFieldName('receiver'))[0] ?? '')?.[0]
  return (
    named.find((node) => ownerOf(node) === owner) ??
    named.find((node) => (ownerOf(node) ? !owner && named.length === 1 : owner === packageName))
  )
}

/** One type for each name: `a, b int` is two. A result may also be a bare type. */
function typesOf(list: Node | null): string[] {
  if (!list) return []
  if (list.type !== 'parameter_list') return [list.text]
  return partsOf(list).flatMap((parameter) => {
    const slice = parameter.type === 'variadic_parameter_declaration' ? '[]' : ''
    const count = Math.max(1, parameter.childrenForFieldName('name').length)
    return Array<string>(count).fill(slice + (parameter.childForFieldName('type')?.text ?? ''))
  })
}

function typeParametersOf(declaration: Node, receiver: string | undefined, { args }: BenchmarkConfig) {
  const item =
    args.map((argument) => ('type' in argument ? ITEM_TYPES[argument.type] : undefined)).find(Boolean) ??
    'int'
  const ofReceiver = /\[(.*)\]/.exec(receiver ?? '')?.[1]?.split(',') ?? []
  return [
    ...ofReceiver.map((name) => ({ name: name.trim(), type: item, derived: false })),
    ...partsOf(declaration.childForFieldName('type_parameters')).flatMap((parameter) => {
      const shape = /^~?((\[\]|map\[)[^|]*)$/.exec(parameter.childForFieldName('type')?.text ?? '')?.[1]
      return parameter
        .childrenForFieldName('name')
        .map(({ text }) => ({ name: text, type: shape ?? item, derived: shape !== undefined }))
    }),
  ]
}

/** Uses the type's `New…` function when the file has one without parameters. */
function construction(root: Node, receiver: string): string {
  const type = receiver.replace('*', '')
  for (const node of partsOf(root)) {
    const name = node.childForFieldName('name')?.text ?? ''
    const result = node.childForFieldName('result')?.text
    const plain =
      node.type === 'function_declaration' && partsOf(node.childForFieldName('parameters')).length === 0
    if (!plain || !/^new/i.test(name) || result?.replace('*', '') !== type) continue
    if (result === receiver) return `pacegateReceiver = ${name}()`
    return result === type
      ? `pacegateMade := ${name}(); pacegateReceiver = &pacegateMade`
      : `pacegateReceiver = *${name}()`
  }
  return ''
}
