import { mkdtemp, readFile, realpath, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Analysis } from '../model/analysis.js'
import type { BenchmarkConfig, FunctionTarget } from '../model/config.js'
import { messageOf } from '../model/errors.js'
import type { Benchmark, Diagnostic } from '../model/report.js'
import type { Outcome } from './measure.js'
import { runAlone, runBoth } from './outcome.js'
import { Checkout, type Side, type Workshop } from './sides/checkout.js'
import { isUntouched, submoduleUses, type Change } from './skip.js'
import { addStaticEstimate } from './static-estimate.js'
import type { SideName } from './subject.js'
import { unlessLacking } from './submodules.js'

export type { Side }

type Options = Pick<Workshop, 'config' | 'wrapCommand' | 'onProgress' | 'signal'>

export interface CompareOptions extends Options, Change {
  /** The user's checkout: where dependencies are installed. */
  workingTree?: string
  /** Called only when a side is needed, and gives the same each time. The caller removes what it made. */
  checkout(side: SideName): Promise<Side>
}

export interface MeasureOptions extends Options {
  names?: string[]
  directory: string
  analysis: Analysis
}

export interface Measured {
  benchmarks: Benchmark[]
  diagnostics: Diagnostic[]
}

function named(
  { name, function: { path, symbol } }: BenchmarkConfig,
  outcome: Outcome,
  notes = new Set<string>(),
): Benchmark {
  return { name, function: `${path}#${symbol}`, ...outcome, ...(notes.size > 0 && { notes: [...notes] }) }
}

async function inWorkshop(
  options: Omit<Workshop, 'scratch'>,
  work: (workshop: Workshop) => Promise<Benchmark[]>,
): Promise<Measured> {
  const workingTree = options.workingTree && (await realpath(options.workingTree))
  const scratch = await realpath(await mkdtemp(join(tmpdir(), 'pacegate-bench-')))
  const diagnostics: Diagnostic[] = []
  const benchmarks = await work({ ...options, scratch, workingTree }).finally(() =>
    rm(scratch, { recursive: true, force: true, maxRetries: 3 }).catch((error: unknown) => {
      diagnostics.push({ message: `A temporary build folder could not be removed: ${messageOf(error)}` })
    }),
  )
  return { benchmarks, diagnostics }
}

function addEstimate(outcome: Outcome, analysis: Analysis, target: FunctionTarget, notes: Set<string>): void {
  const remark = outcome.head && addStaticEstimate(outcome.head, analysis, target)
  if (remark) notes.add(remark)
}

/** Where the function may be on base: under its own name with renames undone, or where base's config had it. */
function baseTargetsOf(
  benchmark: BenchmarkConfig,
  { changes, baseConfig }: Change,
): [FunctionTarget, ...FunctionTarget[]] {
  const { path, symbol } = benchmark.function
  const own = { path: changes.find((change) => change.path === path)?.basePath ?? path, symbol }
  const former = baseConfig?.benchmarks.find(({ name }) => name === benchmark.name)?.function
  return former && (former.path !== own.path || former.symbol !== symbol) ? [own, former] : [own]
}

/** Measures each configured benchmark on base and head, one after another. */
export function compareBenchmarks(options: CompareOptions): Promise<Measured> {
  const { config, baseConfig, changes, onProgress } = options
  const changedPaths = changes.flatMap(({ path, basePath }) => [path, basePath])
  return inWorkshop({ ...options, changedPaths, preparesEagerly: true }, async (workshop) => {
    const checkouts: Partial<Record<SideName, Promise<Checkout>>> = {}
    const checkout = (side: SideName) =>
      (checkouts[side] ??= options.checkout(side).then((files) => Checkout.open(side, files, workshop)))
    const read = async (path: string) =>
      readFile(join((await checkout('head')).root, path), 'utf8').catch(() => undefined)

    const untouched = await Promise.all(
      config.benchmarks.map((benchmark) => isUntouched(benchmark, options, read)),
    )
    const total = untouched.filter((skipped) => !skipped).length
    const { severity = 'error' } = config.rules['growth-regression']
    const rules = {
      threshold: config.gate.latency,
      benchmarks: total,
      growthGates: config.gate.growth && (severity === 'error' || severity === config.gate.findings),
    }
    const results: Benchmark[] = []
    for (const [index, benchmark] of config.benchmarks.entries()) {
      if (untouched[index]) {
        results.push(named(benchmark, { verdict: 'skipped', reason: 'nothing that it depends on changed.' }))
        continue
      }
      const done = results.filter(({ verdict }) => verdict !== 'skipped').length
      onProgress?.({ task: `Measuring ${benchmark.name}`, done, total })
      const notes = new Set<string>()
      const sides = { base: await checkout('base'), head: await checkout('head') }
      const targets = baseTargetsOf(benchmark, options)
      const outcome = unlessLacking(
        await runBoth(sides, benchmark, targets, rules, notes),
        [await options.checkout('base'), await options.checkout('head')],
        await submoduleUses(benchmark, options, read),
        notes,
      )
      if (outcome.base) addStaticEstimate(outcome.base, options.base, targets[0])
      addEstimate(outcome, options.head, benchmark.function, notes)
      results.push(named(benchmark, outcome, notes))
    }
    const removed = (baseConfig?.benchmarks ?? []).filter(
      ({ name }) => !config.benchmarks.some((kept) => kept.name === name),
    )
    return [
      ...results,
      ...removed.map((gone) => named(gone, { verdict: 'removed', reason: 'the config no longer lists it.' })),
    ]
  })
}

/** Measures the benchmarks in one folder, which is left as it was. */
export function measureBenchmarks(options: MeasureOptions): Promise<Measured> {
  const { config, names, directory, analysis, onProgress } = options
  const chosen = config.benchmarks.filter(({ name }) => names?.includes(name) ?? true)
  return inWorkshop({ ...options, workingTree: directory, changedPaths: [] }, async (workshop) => {
    const checkout = await Checkout.open('head', { directory, disposable: false }, workshop)
    const results: Benchmark[] = []
    for (const benchmark of chosen) {
      onProgress?.({ task: `Measuring ${benchmark.name}`, done: results.length, total: chosen.length })
      const notes = new Set<string>()
      const outcome = await runAlone(checkout, benchmark, notes)
      addEstimate(outcome, analysis, benchmark.function, notes)
      results.push(named(benchmark, outcome, notes))
    }
    return results
  })
}
