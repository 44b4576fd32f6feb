import { sep } from 'node:path'
import { BenchmarkFault } from '../../fault.js'
import { excerpt, type Outcome } from '../../process/run.js'
import type { BuildContext, Launch, Program } from '../runtime.js'

export const EXECUTABLE_SUFFIX = process.platform === 'win32' ? '.exe' : ''

export function missingToolchain(tool: string, setUpStep: string): BenchmarkFault {
  return new BenchmarkFault(
    'toolchain',
    `${tool} was not found on PATH. Install it; in a workflow, add this step before Pacegate: ${setUpStep}`,
  )
}

/** The compiler's first errors, with paths as the user knows them. */
export function compileFault(context: BuildContext, outcome: Outcome, remedy: string): BenchmarkFault {
  const lines = `${outcome.stderr}\n${outcome.stdout}`.split('\n')
  const errors = lines.filter((line) => /\berror:|undefined (reference|symbol)|symbol:/i.test(line))
  const text = [`${context.buildDirectory}${sep}tree`, context.buildDirectory, context.root].reduce(
    (shown, folder) => shown.replaceAll(folder + sep, ''),
    (errors.length > 0 ? errors : lines).slice(0, 6).join('\n'),
  )
  return new BenchmarkFault('build', `it did not compile: ${excerpt(text)} ${remedy}`)
}

const builds = new Map<string, Promise<void>>()

/** Builds something in the run's cache once, however many benchmarks and sides ask for it. */
export function buildOnce(output: string, build: () => Promise<void>): Promise<void> {
  const started = builds.get(output) ?? build()
  builds.set(output, started)
  started.catch(() => builds.delete(output))
  return started
}

/** One instrumented build serves `count` and `profile`. If it fails, the function is still timed. */
export function programOf(context: BuildContext, timed: Launch, instrument: () => Promise<Launch>): Program {
  let instrumented: Promise<Launch | undefined> | undefined
  return {
    launch(mode) {
      if (mode === 'time') return Promise.resolve(timed)
      instrumented ??= instrument().catch((error: unknown) => {
        if (!(error instanceof BenchmarkFault)) throw error
        context.note(`Steps were not counted: with counters added, ${error.message}`)
        return undefined
      })
      return instrumented
    },
  }
}

/** Library calls are priced without knowing their types. Where the compiler objects, statements still count. */
export async function withLibraryWork(
  context: BuildContext,
  build: (libraryWork: boolean) => Promise<Launch>,
): Promise<Launch> {
  try {
    return await build(true)
  } catch (error) {
    if (!(error instanceof BenchmarkFault) || error.kind !== 'build') throw error
    const plain = await build(false)
    context.note('Steps leave out the work done inside library calls, which only the times show.')
    return plain
  }
}
