import { join } from 'node:path'
import { BenchmarkFault } from '../../fault.js'
import type { Outcome } from '../../process/run.js'
import { writeArguments } from '../compiled/arguments.js'
import { Counters } from '../compiled/counters.js'
import { inputsOverride } from '../compiled/sources.js'
import { compileFault, programOf } from '../compiled/toolchain.js'
import type { BuildContext, Program } from '../runtime.js'
import { findCompiler } from './compiler.js'
import { declarationsOf, locateInputs } from './declarations.js'
import { Executable, type Plan } from './executable.js'
import { instrumentCpp } from './instrument.js'
import { CppProject } from './project.js'
import { chooseTarget, findFunctions } from './target.js'

const COMPILE_REMEDY = 'Mend the error, or give the include folders and definitions that it needs in `flags`.'
const LINK_REMEDY = 'List the files that define these in `sources`, and libraries in `flags`.'
/** The older standard compiles faster, and still accepts what the newer one dropped. */
const STANDARDS = ['-std=gnu++17', '-std=gnu++2a'] as const

export async function buildCpp(context: BuildContext): Promise<Program> {
  const plan = await planBuild(context)
  const { project } = plan
  const check = (outcome: Outcome | undefined, remedy: string) => {
    if (outcome && outcome.status !== 0) throw compileFault(context, outcome, remedy)
  }
  const marked = [...new Set([context.benchmark.function.path, ...plan.included])]
  const inDriver = await project.withHeaders(marked)
  const sources = (await project.configuredSources()).filter((path) => !inDriver.has(path))

  const timed = new Executable(plan, project.overrides)
  const attempt = async (standard: string) => {
    const outcome = await timed.compileDriver(standard)
    return outcome.status === 0 ? timed.compileSources(sources, standard) : outcome
  }
  const standard = (await attempt(STANDARDS[0])) ? STANDARDS[1] : STANDARDS[0]
  if (standard !== STANDARDS[0]) check(await attempt(standard), COMPILE_REMEDY)
  let linked = await timed.link()
  if (linked.status !== 0) {
    const companions = await project.companionsOf([...marked, ...sources])
    check(await timed.compileSources(companions, standard), COMPILE_REMEDY)
    sources.push(...companions)
    if (companions.length > 0) linked = await timed.link()
  }
  check(linked, LINK_REMEDY)

  const invocation = { args: [await writeArguments(context)], cwd: join(context.root, project.folder) }
  return programOf(context, { ...invocation, file: timed.file }, async () => {
    const counters = new Counters()
    const texts = new Map<string, string>()
    for (const [path, text] of await project.withHeaders([...marked, ...sources])) {
      texts.set(path, await instrumentCpp(path, text, counters))
    }
    const counted = new Executable(plan, texts, counters.size)
    check(await counted.compileDriver(standard), '')
    check(await counted.compileSources(sources, standard), '')
    check(await counted.link(), '')
    return { ...invocation, file: counted.file, decodeRows: counters.decodeRows }
  })
}

async function planBuild(context: BuildContext): Promise<Plan> {
  const compiler = findCompiler()
  const { benchmark } = context
  const { function: marked, inputs } = benchmark
  const isC = marked.path.endsWith('.c')
  if (inputs?.path.endsWith('.c')) {
    throw new BenchmarkFault('build', '`inputs` cannot be written in C. Return a std::tuple from a C++ file.')
  }
  const project = new CppProject(context, await inputsOverride(context, locateInputs(inputs?.symbol ?? '')))
  const own = await project.withHeaders([marked.path])
  const ofInputs = await project.withHeaders(inputs ? [inputs.path] : [])
  const declarations = await Promise.all([...new Map([...own, ...ofInputs]).values()].map(declarationsOf))
  const functions = declarations.flatMap((file) => file.functions)
  const target = chooseTarget(benchmark, functions)
  const included = [
    ...(isC || ofInputs.has(marked.path) ? [] : [marked.path]),
    ...(inputs ? [inputs.path] : []),
  ]
  const inputsName = inputs && findFunctions(inputs, functions)[0]?.names.join('::')
  return {
    context,
    project,
    compiler,
    included,
    driver: { benchmark, target, declarations, inputs: inputsName, isC },
  }
}
