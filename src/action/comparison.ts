import { applyAcceptLabel } from '../github/acceptance.js'
import { downloadBaseline } from '../github/baseline-artifact.js'
import { runCheck } from '../pipeline/check.js'
import type { RunResult } from '../pipeline/result.js'
import type { Job } from './job.js'
import { log, logProgress } from './log.js'
import { benchmarkPermit, forkOf, type Proposal } from './trust.js'

/** All the commits are already fetched. `base` is the merge-base. */
export async function compare(job: Job, base: string, head: string, proposal?: Proposal): Promise<RunResult> {
  log(`Comparing ${head} with its merge-base ${base}.`)
  const { baseline, problems } = await downloadBaseline({ ...job, commit: base })
  job.problems.push(...problems)
  const { fork, problem } = proposal ? await forkOf(job, proposal) : {}
  const result = await runCheck({
    cwd: job.cwd,
    base,
    head,
    exactBase: true,
    configFile: job.inputs.config,
    // A runner's disk is thrown away, or else shared with other people's code.
    cache: false,
    benchmarks: benchmarkPermit(job),
    fetchSubmodules: { token: job.inputs.token },
    baseline,
    fork,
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
  if (problem && result.report.loosened) job.problems.push(problem)
  if (!proposal) return result
  const judged = await applyAcceptLabel(
    job.repository,
    result.report,
    result.config.gate.acceptLabel,
    proposal.source,
  )
  job.problems.push(...judged.problems)
  return { ...result, report: judged.report }
}
