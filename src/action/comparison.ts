import { applyAcceptLabel, type LabelSource } from '../github/acceptance.js'
import { downloadBaseline } from '../github/baseline-artifact.js'
import { runCheck } from '../pipeline/check.js'
import type { RunResult } from '../pipeline/result.js'
import type { Job } from './job.js'
import { log, logProgress } from './log.js'
import { benchmarkPermit } from './trust.js'

/** Compares two commits that are already fetched. `base` is the merge-base. */
export async function compare(
  job: Job,
  base: string,
  head: string,
  labels?: LabelSource,
): Promise<RunResult> {
  log(`Comparing ${head} with its merge-base ${base}.`)
  const { baseline, problems } = await downloadBaseline({ ...job, commit: base })
  job.problems.push(...problems)
  const result = await runCheck({
    cwd: job.cwd,
    base,
    head,
    exactBase: true,
    configFile: job.inputs.config,
    // A runner's disk is thrown away, or else shared with other people's code.
    cache: false,
    benchmarks: benchmarkPermit(job),
    baseline,
    onProgress: logProgress(),
  })
  if (result.baselineUsed) {
    log(`Reused the baseline of ${base}.`)
  } else if (baseline) {
    job.problems.push({
      level: 'notice',
      message: 'The baseline is stale or damaged, and was rebuilt from git.',
    })
  } else {
    log(`No stored baseline for ${base}; it was rebuilt from git.`)
  }
  if (!labels) return result
  const judged = await applyAcceptLabel(job.repository, result.report, result.config.gate.acceptLabel, labels)
  job.problems.push(...judged.problems)
  return { ...result, report: judged.report }
}
