import { setOutput, summary } from '@actions/core'
import { annotationsOf } from '../github/annotations.js'
import type { Problem } from '../github/failures.js'
import { messageOf } from '../model/errors.js'
import type { Report } from '../model/report.js'
import { docsUrl } from '../model/tool.js'
import { NOTHING_CHECKED, passedUnseen } from '../render/coverage.js'
import { blocks, bullets } from '../render/markdown/blocks.js'
import { prose } from '../render/markdown/escape.js'
import { renderSummary } from '../render/markdown/summary.js'
import type { Job } from './job.js'
import { annotate, failStep, log, logProblem } from './log.js'
import { isFromFork } from './trust.js'

/** A step's summary may have 1 MiB; the rest is left for the problems. */
export const JOB_SUMMARY_BUDGET = 950_000

export async function writeJobSummary(markdown: string): Promise<void> {
  try {
    await summary.emptyBuffer().addRaw(markdown, true).write()
  } catch (error) {
    log(`Could not write the job summary: ${messageOf(error)}`)
  }
}

/** One for each missing permission, however many requests it cost. */
function distinct(problems: Problem[]): Problem[] {
  return [
    ...new Map(problems.map((problem) => [problem.missingPermission ?? problem.message, problem])).values(),
  ]
}

/** Logs the problems so far and returns them for the job summary. */
export function showProblems(job: Job): { markdown: string; warnings: number } {
  const all = job.problems.splice(0)
  // A fork's token is read-only whatever the workflow grants, so asking for permissions would mislead.
  const isReadOnly = job.eventName === 'pull_request' && isFromFork(job)
  const isExpected = ({ missingPermission }: (typeof all)[number]) =>
    isReadOnly && missingPermission?.endsWith('write')
  const expected = all.filter(isExpected)
  const problems = distinct(all.filter((problem) => !isExpected(problem)))
  problems.forEach(logProblem)
  const lines = problems.map(({ message }) => prose(message))
  if (expected.length > 0) {
    const recipe = docsUrl('recipes.md#forks')
    const advice =
      "A fork's token is read-only. To get comments, add a `workflow_run` workflow with `pull-requests: write`"
    logProblem({ level: 'notice', message: `${advice}: ${recipe}` })
    lines.unshift(`${advice}, as in [the recipe for forks](${recipe}).`)
  }
  return {
    markdown: lines.length > 0 ? blocks('---', bullets(lines)) : '',
    warnings: problems.filter(({ level }) => level === 'warning').length,
  }
}

export function setVerdictOutputs(reports: Report[]): void {
  const statuses = reports.map(({ gate }) => gate.status)
  const status = (['failed', 'incomplete'] as const).find((worse) => statuses.includes(worse)) ?? 'passed'
  setOutput('status', status)
  setOutput('passed', status === 'passed')
  setOutput(
    'new-findings',
    reports.flatMap(({ findings }) => findings).filter((found) => found.status === 'new').length,
  )
}

/** The last thing a run does: job summary, annotations, outputs, and only then the gate. */
export async function conclude(
  job: Job,
  report: Report,
  shown: { reportUrl?: string | undefined; commented?: ReadonlySet<string> | undefined },
): Promise<void> {
  const { status, reasons, accepted } = report.gate
  for (const { path, message } of report.diagnostics) log(path ? `${path}: ${message}` : message)
  if (status === 'incomplete') {
    logProblem({ level: 'warning', message: `Not everything could be judged:\n${reasons.join('\n')}` })
  }
  const problems = showProblems(job)
  const options = { repositoryUrl: job.repository.url, reportUrl: shown.reportUrl, category: job.category }
  await writeJobSummary(
    blocks(renderSummary(report, { ...options, budget: JOB_SUMMARY_BUDGET }), problems.markdown),
  )
  annotate(annotationsOf(report, shown.commented), problems.warnings + Number(status === 'incomplete'))
  setVerdictOutputs([report])
  if (status === 'failed' && job.inputs.gate) failStep(`Pacegate failed:\n${reasons.join('\n')}`)
  else if (status === 'failed') log(`The gate failed, but \`gate\` is false:\n${reasons.join('\n')}`)
  else if (accepted) log(`Accepted by the label ${accepted.label}:\n${accepted.reasons.join('\n')}`)
  else if (passedUnseen(report)) log(`The gate passed, but ${NOTHING_CHECKED}.`)
  else if (status === 'passed' && report.base) log('The gate passed.')
}
