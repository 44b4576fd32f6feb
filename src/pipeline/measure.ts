import { mkdtemp, realpath, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { tidily } from '../assets/interrupts.js'
import type { Repository } from '../git/repository.js'
import type { Snapshot } from '../git/snapshot.js'
import { movedSubmodules, submoduleNames } from '../git/submodules.js'
import type { Analysis } from '../model/analysis.js'
import type { FileChange } from '../model/change.js'
import type { WrapCommand } from '../model/command.js'
import type { Config } from '../model/config.js'
import { messageOf } from '../model/errors.js'
import type { Benchmark, Diagnostic, Report } from '../model/report.js'
import type { RunOptions } from './result.js'

export interface MeasureOptions extends RunOptions {
  /** False leaves them out. With a reason why they may not run, they count as not judged. */
  benchmarks?: boolean | { unavailable: string }
  wrapCommand?: WrapCommand
  /** Lets the commits of a submodule that the change moves be fetched. */
  fetchSubmodules?: { token: string }
}

interface Comparison {
  repository: Repository
  files: Record<'base' | 'head', Snapshot>
  config: Config
  baseConfig: Config | undefined
  changes: FileChange[]
  base: Analysis
  head: Analysis
}

type Measured = Pick<Report, 'benchmarks' | 'findings' | 'diagnostics'>

function unjudged(config: Config, reason: string): Benchmark[] {
  return config.benchmarks.map(({ name, function: { path, symbol } }) => ({
    name,
    function: `${path}#${symbol}`,
    verdict: 'skipped',
    reason,
    unjudged: true,
  }))
}

async function measureBothSides(
  { repository, files, ...sides }: Comparison,
  options: MeasureOptions,
): Promise<Measured> {
  const [{ compareBenchmarks }, { measuredFindings }, { Checkouts }, moved, names] = await Promise.all([
    import('../profiler/index.js'),
    import('../compare/measured.js'),
    import('./checkouts.js'),
    movedSubmodules(repository, files.base, files.head),
    submoduleNames(repository, files.base, files.head),
  ])
  const scratch = await realpath(await mkdtemp(join(tmpdir(), 'pacegate-')))
  const { fetchSubmodules: fetch, signal } = options
  const checkouts = new Checkouts(repository, files, { moved, fetch, scratch, signal })
  const leftovers: Diagnostic[] = []
  const { benchmarks, diagnostics } = await compareBenchmarks({
    ...sides,
    workingTree: repository.traits.bare ? undefined : repository.root,
    submodules: [...names].map(([path, known]) => ({ path, names: known, isMoved: moved.includes(path) })),
    checkout: (side) => checkouts.of(side),
    wrapCommand: options.wrapCommand,
    onProgress: options.onProgress,
    signal,
  }).finally(async () => {
    await checkouts.settled()
    await rm(scratch, { recursive: true, force: true, maxRetries: 3 }).catch((error: unknown) => {
      leftovers.push({ message: `A temporary checkout could not be removed: ${messageOf(error)}` })
    })
  })
  const findings = measuredFindings(benchmarks, sides.changes, sides.head, sides.config)
  return { benchmarks, findings, diagnostics: [...diagnostics, ...checkouts.diagnostics, ...leftovers] }
}

/** The measured part of a check. The profiler is loaded only if there is something to measure. */
export async function measureChange(comparison: Comparison, options: MeasureOptions): Promise<Measured> {
  const { config, baseConfig } = comparison
  const nothing: Measured = { benchmarks: [], findings: [], diagnostics: [] }
  if (typeof options.benchmarks === 'object')
    return { ...nothing, benchmarks: unjudged(config, options.benchmarks.unavailable) }
  if (options.benchmarks === false) {
    const message = 'Benchmarks were switched off for this run, so nothing was measured.'
    return config.benchmarks.length > 0 ? { ...nothing, diagnostics: [{ message }] } : nothing
  }
  if (config.benchmarks.length === 0 && !baseConfig?.benchmarks.length) return nothing
  return tidily(options.signal, (signal) => measureBothSides(comparison, { ...options, signal }))
}
