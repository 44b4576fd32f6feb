import type { BenchmarkConfig } from '../../../model/config.js'
import type { Declarations } from './declarations.js'
import { templateArguments, type Target } from './target.js'

/** Valid as a field in C or as a key in the configuration, but not as a name in C++. */
const KEYWORDS = new Set(
  `and auto bool break case catch char class const continue default delete do double else enum explicit export
  extern false float for friend goto if inline int long namespace new not operator or private protected public
  register return short signed static struct switch template this throw true try typename union unsigned using
  virtual void volatile while`.split(/\s+/),
)

export interface Driver {
  benchmark: BenchmarkConfig
  target: Target
  /** Of the function's file, the `inputs` file and their headers. */
  declarations: Declarations[]
  /** The qualified name of the `inputs` function. */
  inputs: string | undefined
  isC: boolean
}

/** Including a file reaches its static functions; its own `main` steps aside. */
function include(files: string[]): string[] {
  return [
    '#define main pacegate_own_main',
    ...files.map((file) => `#include "${file.replaceAll('\\', '/')}"`),
    '#undef main',
  ]
}

/** The C++ file that binds the function to the harness. */
export function driverSource(driver: Driver, files: string[], counters: number): string {
  const { benchmark, target, isC } = driver
  const fields = new Set(driver.declarations.flatMap((file) => file.fields))
  const visits = [...fields]
    .filter((name) => /^[a-z_]\w*$/i.test(name) && !KEYWORDS.has(name))
    .map((name) => `visit(${name})`)
  const name = isC
    ? 'pacegate_target'
    : `::${target.names.join('::')}${templateArguments(target, benchmark.args)}`
  const picks = target.overloaded && target.typeParameters.length === 0
  const signature = picks
    ? `::pacegate::Overload<${target.parameters.join(', ')}>::of`
    : '::pacegate::signature_of'
  // Clang rejects a method called without an object even in a discarded branch, unless its class is dependent.
  const owner = `::std::conditional<true, ::${target.names.slice(0, -1).join('::')}, Receiver>::type`
  const method = isC ? name : (target.names.at(-1) ?? '')
  const direct = target.inClass ? `${owner}::${method}` : name
  return [
    `#define PACEGATE_FIELDS(visit) ${visits.join(' ')}`,
    ...(target.typeParameters.length > 0 ? ['#include <string>', '#include <vector>'] : []),
    '#include "cpp/call.h"',
    `const int pacegate_counters = ${counters};`,
    `long long pacegate_hits[${counters}], pacegate_work[${counters}];`,
    ...include(files),
    ...(isC ? cPrototype(driver) : []),
    ...target.namespaces.map((namespace) => `namespace ${namespace} {`),
    'struct PacegateTarget {',
    `  using Signature = decltype(${signature}(&${name}));`,
    '  template <class Receiver, class... Arguments>',
    '  static decltype(auto) call(Receiver& receiver, Arguments&&... arguments) {',
    `    if constexpr (::std::is_same_v<Receiver, ::pacegate::NoReceiver>) return ${direct}(static_cast<Arguments&&>(arguments)...);`,
    `    else return receiver.${method}(static_cast<Arguments&&>(arguments)...);`,
    '  }',
    `};${'}'.repeat(target.namespaces.length)}`,
    'pacegate::Call* pacegate::prepare(long n) {',
    `  using Target = ::${[...target.namespaces, 'PacegateTarget'].join('::')};`,
    driver.inputs
      ? `  return from_inputs<Target>(::${driver.inputs}(n));`
      : `  return from_generators<Target>(n, std::make_index_sequence<${benchmark.args.length}>());`,
    '}\n',
  ].join('\n')
}

/** C is compiled as C, behind a function that the driver can link to even when the original is static. */
export function cShimSource({ target }: Driver, file: string): string {
  const call = `${target.names.join('')}(${target.parameters.map((_, index) => `argument${index}`).join(', ')})`
  const body = target.result === 'void' ? call : `return ${call}`
  return [...include([file]), `${cSignature(target)} { ${body}; }\n`].join('\n')
}

function cSignature({ result, parameters }: Target): string {
  const declared = parameters.map((type, index) => `__typeof__(${type}) argument${index}`)
  return `${result} pacegate_target(${declared.join(', ') || 'void'})`
}

/** The shim's prototype, after the definitions that it needs. An `inputs` file includes those itself. */
function cPrototype({ target, declarations, inputs }: Driver): string[] {
  const signature = cSignature(target)
  const types = inputs ? [] : declarations.toReversed().flatMap((file) => file.types)
  const needed = new Set<string>()
  const bringIn = (text: string) => {
    const words = new Set(text.match(/\w+/g))
    for (const type of types) {
      if (needed.has(type.text) || !type.names.some((name) => words.has(name))) continue
      needed.add(type.text)
      bringIn(type.text)
    }
  }
  bringIn(signature)
  return [
    '#include <stddef.h>\n#include <stdint.h>\n#include <sys/types.h>\n#define _Bool bool',
    ...new Set(types.map(({ text }) => text).filter((text) => needed.has(text))),
    `extern "C" ${signature};`,
  ]
}
