import { openRepository } from '../git/repository.js'
import { ANALYSER_VERSION } from '../languages/index.js'
import type { Diagnostic, HistoryPoint, Report } from '../model/report.js'
import { decodeBaseline, encodeBaseline, MAX_HISTORY } from '../store/baseline.js'
import type { Analyser } from './analyser.js'
import { headSnapshot } from './project.js'
import type { RunOptions, RunResult } from './result.js'
import { prepareScan, scanResult } from './scan.js'

export interface BaselineOptions extends RunOptions {
  cwd: string
  head: string
  /** An earlier baseline, for its history and facts. */
  previous?: Uint8Array
}

interface Adoption {
  /** The commit it was made for; absent when its facts could not be used. */
  commit?: string
  history: HistoryPoint[]
  diagnostics: Diagnostic[]
}

/** Hands a baseline's facts to the analyser if they are sound. Its history outlives analyser versions. */
export function adoptBaseline(analyser: Analyser, bytes: Uint8Array | undefined): Adoption {
  if (!bytes) return { history: [], diagnostics: [] }
  const rebuilt = (problem: string) => [{ message: `The baseline ${problem}, so it was rebuilt from git.` }]
  const baseline = decodeBaseline(bytes)
  if ('problem' in baseline) return { history: [], diagnostics: rebuilt(baseline.problem) }
  const { commit, history } = baseline
  if (baseline.analyser !== ANALYSER_VERSION) {
    return { history, diagnostics: rebuilt('is stale (another version of Pacegate made it)') }
  }
  analyser.adopt(baseline)
  return { commit, history, diagnostics: [] }
}

function historyPoint(
  { findings, files, functions, summary }: Report,
  commit: string,
  date: string,
): HistoryPoint {
  const cognitive = functions.reduce((sum, each) => sum + each.cognitive, 0)
  return {
    commit,
    date,
    errors: findings.filter(({ severity }) => severity === 'error').length,
    warnings: findings.filter(({ severity }) => severity === 'warning').length,
    codeLines: files.reduce((sum, file) => sum + file.codeLines, 0),
    meanCognitive: Math.round((100 * cognitive) / Math.max(1, functions.length)) / 100,
    estimatedLatencyMs: summary.estimatedLatency.currentMs,
  }
}

export async function runBaseline(options: BaselineOptions): Promise<RunResult & { baseline: Uint8Array }> {
  const repository = await openRepository(options.cwd)
  const commit = await repository.resolve(options.head)
  const { root, folder } = repository
  const subject = { root, folder, scope: folder, snapshot: await headSnapshot(repository, commit) }
  const { config, analyser } = await prepareScan(subject, options)
  const previous = adoptBaseline(analyser, options.previous)
  const revision = await analyser.analyse(subject.snapshot)
  const work = await analyser.export(subject.snapshot, revision)
  const result = scanResult(subject, config, revision, [...previous.diagnostics, ...analyser.save()])
  const point = historyPoint(result.report, commit, await repository.commitDate(commit))
  const history = [...previous.history.filter((earlier) => earlier.commit !== commit), point].slice(
    -MAX_HISTORY,
  )
  const report = { ...result.report, history }
  const baseline = encodeBaseline({ analyser: ANALYSER_VERSION, commit, history, ...work }, report)
  return { ...result, report, baseline, fast: options.fast, baselineUsed: previous.commit !== undefined }
}
