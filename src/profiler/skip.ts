import { extname } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { compileGlobs } from '../config/glob.js'
import type { Analysis } from '../model/analysis.js'
import type { FileChange } from '../model/change.js'
import type { BenchmarkConfig, Config } from '../model/config.js'
import { runtimeOf } from './runtimes/index.js'
import { pythonRuntime } from './runtimes/python/index.js'
import { reachedText } from './runtimes/scripted.js'
import { findFunctions } from './static-estimate.js'
import type { Reliance, Submodule } from './submodules.js'

export interface Change {
  config: Config
  baseConfig: Config | undefined
  changes: FileChange[]
  head: Analysis
  base: Analysis
  submodules: Submodule[]
}

type Read = (path: string) => Promise<string | undefined>

const PROSE =
  /\.(md|mdx|rst|adoc|png|jpe?g|gif|svg)$|^\.github\/|(^|\/)(LICENSE|CODEOWNERS|\.gitignore)[^/]*$/i
const MAY_BE_CONFIG = /\.(ya?ml|json|properties)$/
const ONLY_INSTALLS =
  /^(npm (ci|i|install)|yarn( install)?|(pnpm|bun|poetry|(python3? -m )?pip3?) install|uv sync|go mod download)( [^&;|\n]*)?$/

function reach(
  { function: target, inputs }: BenchmarkConfig,
  analyses: Analysis[],
): { reached: Set<string>; packages: Set<string> } {
  const tables = analyses.map(({ imports }) => new Map(imports.map((entry) => [entry.path, entry])))
  const reached = new Set([target.path, ...(inputs ? [inputs.path] : [])])
  const packages = new Set<string>()
  for (const path of reached) {
    for (const entry of tables.map((table) => table.get(path))) {
      for (const file of entry?.files ?? []) reached.add(file)
      for (const name of entry?.packages ?? []) packages.add(name)
    }
  }
  return { reached, packages }
}

function mayDependOnAnything(reached: Set<string>, { config, head }: Change): boolean {
  const analysed = new Set(head.files.map(({ path }) => path))
  const isOpaque = (path: string) =>
    head.unread.includes(path) || (runtimeOf(path) !== undefined && !analysed.has(path))
  const mayGenerateCode = config.prepare !== undefined && !ONLY_INSTALLS.test(config.prepare.trim())
  return mayGenerateCode || [...reached].some(isOpaque)
}

/** How the benchmark stands to each submodule, any of which may hold code in its language. */
export async function submoduleUses(
  benchmark: BenchmarkConfig,
  change: Change,
  read: Read,
): Promise<(Submodule & { reliance: Reliance })[]> {
  const runtime = runtimeOf(benchmark.function.path)
  if (!runtime || change.submodules.length === 0) return []
  const query = { benchmark, read, ...reach(benchmark, [change.head, change.base]) }
  const text = [JSON.stringify(benchmark), change.config.prepare, await reachedText(query)].join('\n')
  const dependsOn = await runtime.dependsOn(query)
  // An editable install puts a package on Python's path under any name.
  const isOpen =
    mayDependOnAnything(query.reached, change) || (runtime === pythonRuntime && query.packages.size > 0)
  const isWatched = compileGlobs([...benchmark.watch, ...benchmark.sources])
  return change.submodules.map((submodule) => {
    if (submodule.names.some((name) => text.includes(name))) return { ...submodule, reliance: 'named' }
    const inside = `${submodule.path}/any${extname(benchmark.function.path)}`
    return { ...submodule, reliance: isOpen || isWatched(inside) || dependsOn(inside) ? 'possible' : 'none' }
  })
}

/** True only when nothing that the benchmark depends on can have changed. `read` gives a file of head. */
export async function isUntouched(benchmark: BenchmarkConfig, change: Change, read: Read): Promise<boolean> {
  const { config, baseConfig, changes, head, base } = change
  const runtime = runtimeOf(benchmark.function.path)
  // A benchmark that is new, edited or not to be found has yet to show that it runs.
  const isSame =
    baseConfig?.prepare === config.prepare &&
    baseConfig?.benchmarks.some((known) => isDeepStrictEqual(known, benchmark))
  const isEdited = !isSame && changes.some(({ path }) => MAY_BE_CONFIG.test(path))
  if (!runtime || isEdited || findFunctions(head, benchmark.function).length === 0) return false

  const { reached, packages } = reach(benchmark, [head, base])
  const paths = changes.flatMap(({ path, basePath }) => [path, basePath])
  const listed = [
    compileGlobs(benchmark.watch),
    compileGlobs(runtime.lockFiles),
    compileGlobs(benchmark.sources),
  ]
  if (paths.some((path) => reached.has(path) || listed.some((matches) => matches(path)))) return false
  const moved = change.submodules.filter(({ isMoved }) => isMoved)
  const uses = await submoduleUses(benchmark, { ...change, submodules: moved }, read)
  if (uses.some(({ reliance }) => reliance !== 'none')) return false

  const others = paths.filter((path) => !PROSE.test(path))
  if (others.length === 0) return true
  if (mayDependOnAnything(reached, change)) return false
  return !others.some(await runtime.dependsOn({ benchmark, reached, packages, read }))
}
