import { isDeepStrictEqual } from 'node:util'
import { compileGlobs } from '../config/glob.js'
import type { Analysis } from '../model/analysis.js'
import type { FileChange } from '../model/change.js'
import type { BenchmarkConfig, Config } from '../model/config.js'
import { runtimeOf } from './runtimes/index.js'
import { findFunctions } from './static-estimate.js'

export interface Change {
  config: Config
  baseConfig: Config | undefined
  changes: FileChange[]
  head: Analysis
  base: Analysis
}

const PROSE =
  /\.(md|mdx|rst|adoc|png|jpe?g|gif|svg)$|^\.github\/|(^|\/)(LICENSE|CODEOWNERS|\.gitignore)[^/]*$/i
const MAY_BE_CONFIG = /\.(ya?ml|json|properties)$/
const ONLY_INSTALLS =
  /^(npm (ci|i|install)|yarn( install)?|(pnpm|bun|poetry|(python3? -m )?pip3?) install|uv sync|go mod download)( [^&;|\n]*)?$/

function reach(starts: string[], analyses: Analysis[]): { reached: Set<string>; packages: Set<string> } {
  const tables = analyses.map(({ imports }) => new Map(imports.map((entry) => [entry.path, entry])))
  const reached = new Set(starts)
  const packages = new Set<string>()
  for (const path of reached) {
    for (const entry of tables.map((table) => table.get(path))) {
      for (const file of entry?.files ?? []) reached.add(file)
      for (const name of entry?.packages ?? []) packages.add(name)
    }
  }
  return { reached, packages }
}

/** True only when nothing that the benchmark depends on can have changed. `read` gives a file of head. */
export async function isUntouched(
  benchmark: BenchmarkConfig,
  { config, baseConfig, changes, head, base }: Change,
  read: (path: string) => Promise<string | undefined>,
): Promise<boolean> {
  const runtime = runtimeOf(benchmark.function.path)
  // A benchmark that is new, edited or not to be found has yet to show that it runs.
  const isSame =
    baseConfig?.prepare === config.prepare &&
    baseConfig?.benchmarks.some((known) => isDeepStrictEqual(known, benchmark))
  const isEdited = !isSame && changes.some(({ path }) => MAY_BE_CONFIG.test(path))
  if (!runtime || isEdited || findFunctions(head, benchmark.function).length === 0) return false

  const starts = [benchmark.function.path, ...(benchmark.inputs ? [benchmark.inputs.path] : [])]
  const { reached, packages } = reach(starts, [head, base])
  const paths = changes.flatMap(({ path, basePath }) => [path, basePath])
  const listed = [
    compileGlobs(benchmark.watch),
    compileGlobs(runtime.lockFiles),
    compileGlobs(benchmark.sources),
  ]
  if (paths.some((path) => reached.has(path) || listed.some((matches) => matches(path)))) return false

  const others = paths.filter((path) => !PROSE.test(path))
  if (others.length === 0) return true
  const analysed = new Set(head.files.map(({ path }) => path))
  const isOpaque = (path: string) =>
    head.unread.includes(path) || (runtimeOf(path) !== undefined && !analysed.has(path))
  const mayGenerateCode = config.prepare !== undefined && !ONLY_INSTALLS.test(config.prepare.trim())
  if (mayGenerateCode || [...reached].some(isOpaque)) return false
  return !others.some(await runtime.dependsOn({ benchmark, reached, packages, read }))
}
