import type { ArgumentConfig, BenchmarkConfig, FunctionTarget, Generator } from '../../../model/config.js'
import { BenchmarkFault } from '../../fault.js'
import { parseSymbol } from '../compiled/sources.js'
import { functionsNamed, type DeclaredFunction } from './declarations.js'

const ITEM_TYPES: Partial<Record<Generator, string>> = {
  floats: 'double',
  strings: 'std::string',
  text: 'char',
}

export interface Target extends DeclaredFunction {
  overloaded: boolean
}

/** Finds the function among those that its file and that file's headers declare. */
export function chooseTarget(benchmark: BenchmarkConfig, functions: DeclaredFunction[]): Target {
  const { symbol } = benchmark.function
  const overloads = distinct(findFunctions(benchmark.function, functions))
  const picked = parseSymbol(symbol).overload
  const given = benchmark.args.length
  const fitting = overloads.filter(({ parameters, required }) =>
    picked === undefined
      ? benchmark.inputs !== undefined || (required <= given && given <= parameters.length)
      : loosely(parameters.join(',')) === loosely(picked),
  )
  const [chosen] = fitting
  if (chosen && fitting.length === 1) {
    if (!benchmark.inputs && (given < chosen.required || given > chosen.parameters.length))
      throw wrongCount([chosen], given)
    return { ...chosen, overloaded: overloads.length > 1 }
  }
  if (chosen)
    throw new BenchmarkFault(
      'build',
      `several overloads fit the arguments. Name one after \`#\`: ${list(fitting)}`,
    )
  if (picked === undefined) throw wrongCount(overloads, given)
  throw new BenchmarkFault('missing', `there is no overload ${symbol}. There are: ${list(overloads)}`)
}

export function findFunctions(
  { path, symbol }: FunctionTarget,
  functions: DeclaredFunction[],
): DeclaredFunction[] {
  const found = functionsNamed(functions, symbol)
  if (found.length > 0) return found
  throw new BenchmarkFault('missing', `${path} declares no function ${symbol}. Check the name after \`#\`.`)
}

/** A template parameter is the type of the argument that it stands for alone, else the type of an item. */
export function templateArguments(target: Target, args: ArgumentConfig[]): string {
  const generators = args.map((argument) => ('type' in argument ? argument.type : undefined))
  const item = generators.map((generator) => generator && ITEM_TYPES[generator]).find(Boolean) ?? 'int'
  const types = target.typeParameters.map((name) => {
    const generator = generators[target.parameters.findIndex((type) => loosely(type) === name)]
    if (generator === 'text') return 'std::string'
    if (generator === 'matrix') return 'std::vector<std::vector<int>>'
    return generator && generator !== 'n' ? `std::vector<${ITEM_TYPES[generator] ?? 'int'}>` : item
  })
  return types.length > 0 ? `<${types.join(', ')}>` : ''
}

/** A declaration and its definition are one function; only the declaration may show default arguments. */
function distinct(functions: DeclaredFunction[]): DeclaredFunction[] {
  const byKey = new Map<string, DeclaredFunction>()
  for (const declared of functions) {
    const key = `${declared.names.join('::')}(${loosely(declared.parameters.join(','))})`
    const known = byKey.get(key) ?? declared
    byKey.set(key, {
      ...known,
      inClass: known.inClass || declared.inClass,
      required: Math.min(known.required, declared.required),
    })
  }
  return [...byKey.values()]
}

function loosely(types: string): string {
  return types.replace(/\b(const|struct)\b|\w*::|[\s&]/g, '').replaceAll('[]', '*')
}

function list(functions: DeclaredFunction[]): string {
  return functions.map(({ names, parameters }) => `${names.join('::')}(${parameters.join(', ')})`).join(', ')
}

function wrongCount(functions: DeclaredFunction[], given: number): BenchmarkFault {
  return new BenchmarkFault(
    'build',
    `\`args\` gives ${given} argument(s), which does not fit ${list(functions)}.`,
  )
}
