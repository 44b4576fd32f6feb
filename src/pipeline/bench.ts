import { closest } from 'fastest-levenshtein'
import { tidily } from '../assets/interrupts.js'
import { judge } from '../compare/gate.js'
import type { Config } from '../model/config.js'
import { PacegateError } from '../model/errors.js'
import { docsUrl } from '../model/tool.js'
import { measureBenchmarks } from '../profiler/index.js'
import { openSubject } from './project.js'
import { assembleReport } from './report.js'
import type { RunOptions, RunResult } from './result.js'
import { prepareScan, scanResult } from './scan.js'

export interface BenchOptions extends RunOptions {
  cwd: string
  /** Default: every configured benchmark. */
  names?: string[]
}

function requireBenchmarks(config: Config, names: string[]): void {
  const known = config.benchmarks.map(({ name }) => name)
  if (known.length === 0) {
    throw new PacegateError(
      'No benchmarks are configured.',
      `Run \`pacegate init\`, or list functions under \`benchmarks\` in pacegate.yml. See ${docsUrl('configuration.md')}`,
    )
  }
  const unknown = names.find((name) => !known.includes(name))
  if (unknown === undefined) return
  throw new PacegateError(
    `There is no benchmark named "${unknown}". Did you mean "${closest(unknown, known)}"?`,
    `Choose from: ${known.join(', ')}.`,
  )
}

export async function runBench(options: BenchOptions): Promise<RunResult> {
  const { names = [], onProgress } = options
  const subject = await openSubject(options.cwd)
  // Measuring needs the imports and the growth estimates, not the whole-repository extras.
  const { config, analyser } = await prepareScan(subject, { ...options, fast: true })
  requireBenchmarks(config, names)
  const revision = await analyser.analyse(subject.snapshot)
  const { analysis } = revision
  const remarks = analyser.save()
  const { benchmarks, diagnostics } = await tidily(options.signal, (signal) =>
    measureBenchmarks({
      config,
      names: names.length > 0 ? names : undefined,
      directory: subject.root,
      analysis,
      onProgress,
      signal,
    }),
  )
  const gate = judge({ findings: [], benchmarks, unread: [] }, config)
  const content = { head: { commit: null }, files: [], functions: [], findings: [], benchmarks, gate }
  const report = assembleReport(
    { ...content, diagnostics: [...diagnostics, ...remarks] },
    analysis,
    subject.scope,
  )
  return { ...scanResult(subject, config, revision, []), report }
}
