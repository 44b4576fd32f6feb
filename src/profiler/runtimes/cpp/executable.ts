import { mkdir, writeFile } from 'node:fs/promises'
import { join, posix } from 'node:path'
import { assetPath } from '../../../assets/paths.js'
import type { Outcome } from '../../process/run.js'
import { writeTree, type Overrides } from '../compiled/sources.js'
import { EXECUTABLE_SUFFIX } from '../compiled/toolchain.js'
import type { BuildContext } from '../runtime.js'
import { flagsFor, harnessObject, PLATFORM_LINKER_FLAGS } from './compiler.js'
import { cShimSource, driverSource, type Driver } from './driver.js'
import type { CppProject } from './project.js'

const PRODUCTION = ['-O2', '-DNDEBUG']
/** Higher levels turn loops into vector code and library calls, which hides steps. */
const COUNTING = ['-O1', '-fsanitize-coverage=trace-pc', '-U_FORTIFY_SOURCE', '-fno-lto']

export interface Plan {
  context: BuildContext
  project: CppProject
  compiler: string
  driver: Driver
  /** The files that the driver includes. */
  included: string[]
}

/** One build of a benchmark, step by step, so that a failed step can be tried again another way. */
export class Executable {
  readonly file: string
  private readonly objects: string[] = []
  private readonly tree: string

  /** With `counters`, `texts` are the instrumented copies of every file that the build reads from the checkout. */
  constructor(
    private readonly plan: Plan,
    private readonly texts: Overrides,
    private readonly counters?: number,
  ) {
    this.file = this.output(`program${EXECUTABLE_SUFFIX}`)
    this.tree = join(plan.context.buildDirectory, 'tree')
  }

  async compileDriver(standard: string): Promise<Outcome> {
    const { driver, included, project } = this.plan
    await writeTree(this.tree, this.texts)
    await mkdir(join(this.tree, project.folder), { recursive: true })
    this.objects.length = 0
    if (driver.isC) {
      await writeFile(this.output('shim.c'), cShimSource(driver, this.locate(driver.benchmark.function.path)))
      const outcome = await this.compile(this.output('shim.c'), [])
      if (outcome.status !== 0) return outcome
    }
    const files = included.map((path) => this.locate(path))
    await writeFile(this.output('driver.cpp'), driverSource(driver, files, this.counters ?? 1))
    return this.compile(this.output('driver.cpp'), [standard, '-fno-access-control'])
  }

  /** Resolves with the first failure, if there is one. */
  async compileSources(paths: string[], standard: string): Promise<Outcome | undefined> {
    for (const path of paths) {
      const flags = [
        `-Dmain=pacegate_main_${this.objects.length}`,
        ...(path.endsWith('.c') ? [] : [standard]),
      ]
      const outcome = await this.compile(this.locate(path), flags)
      if (outcome.status !== 0) return outcome
    }
    return undefined
  }

  async link(): Promise<Outcome> {
    const { context, compiler, project } = this.plan
    const harness = [await harnessObject(context, compiler, 'core')]
    if (this.counters) harness.push(await harnessObject(context, compiler, 'steps'))
    const flags = context.benchmark.flags.filter((flag) => !flag.startsWith('-std='))
    const args = [...this.objects, ...harness, '-w', '-o', this.file, ...flags, ...PLATFORM_LINKER_FLAGS]
    return context.run({ file: compiler, args, cwd: join(context.root, project.folder) })
  }

  private async compile(source: string, own: string[]): Promise<Outcome> {
    const { context, compiler, project } = this.plan
    const language = source.endsWith('.c') ? 'c' : 'c++'
    const object = this.output(`${this.objects.length}.o`)
    this.objects.push(object)
    // Relative paths in the user's flags lead to the instrumented copies when the compiler runs among them.
    const checkout = this.counters ? this.tree : context.root
    const movedFrom = [...project.overrides.keys()].map((path) => posix.dirname(path))
    const args = [
      ...['-x', language, '-w', ...PRODUCTION, ...own, ...flagsFor(language, context.benchmark.flags)],
      ...(this.counters ? [...COUNTING, '-include', join(assetPath('harness'), 'cpp/steps.h')] : []),
      ...movedFrom.flatMap((folder) => ['-iquote', join(checkout, folder)]),
      ...project.includeFolders.flatMap((folder) => ['-idirafter', join(checkout, folder)]),
      ...['-iquote', assetPath('harness'), '-c', source, '-o', object],
    ]
    return context.run({ file: compiler, args, cwd: join(checkout, project.folder) })
  }

  private locate(path: string): string {
    return join(this.texts.has(path) ? this.tree : this.plan.context.root, path)
  }

  private output(name: string): string {
    return join(this.plan.context.buildDirectory, `${this.counters ? 'counted' : 'timed'}-${name}`)
  }
}
