import type { Artifact } from '../../github/artifacts.js'
import { describeFailure } from '../../github/failures.js'
import { publish, publishFailure } from '../../github/publish.js'
import { findPullRequests, type PullRequest } from '../../github/pull-request.js'
import { listReportArtifacts, readReportArtifact } from '../../github/report-artifact.js'
import { PacegateError } from '../../model/errors.js'
import { hasLabel } from '../../model/labels.js'
import type { Report } from '../../model/report.js'
import { blocks } from '../../render/markdown/blocks.js'
import { renderSummary } from '../../render/markdown/summary.js'
import { JOB_SUMMARY_BUDGET, setVerdictOutputs, showProblems, writeJobSummary } from '../conclude.js'
import type { Job } from '../job.js'
import { log } from '../log.js'
import type { WorkflowRunPayload } from '../payload.js'

function stopOn(task: string, permission: string): (error: unknown) => never {
  return (error) => {
    const { message } = describeFailure(task, permission, error)
    throw new PacegateError(message, 'Nothing was posted. Mend the cause and run this job again.', {
      cause: error,
    })
  }
}

/** A report cannot claim a label that the pull request does not have. */
function withHonestGate(report: Report, { labels }: PullRequest): Report {
  const { accepted } = report.gate
  if (!accepted || hasLabel(labels, accepted.label)) return report
  return { ...report, gate: { status: 'failed', reasons: accepted.reasons } }
}

async function pullRequestsOf(job: Job, run: WorkflowRunPayload): Promise<PullRequest[]> {
  if (run.event !== 'pull_request' || !run.head_repository) return []
  const owner = run.head_repository.full_name?.split('/')[0]
  const label = owner && run.head_branch ? `${owner}:${run.head_branch}` : undefined
  return findPullRequests(job.repository, {
    commit: run.head_sha,
    repositoryId: run.head_repository.id,
    label,
  }).catch(stopOn('find the pull request', 'pull-requests: read'))
}

async function readLegs(job: Job, artifacts: Artifact[], head: string) {
  const legs = []
  const refusals = []
  // pacegate-ignore io-in-loop: GitHub serves artifacts one at a time
  for (const artifact of artifacts) {
    try {
      legs.push(await readReportArtifact(job.repository, artifact, { head, fetch: job.fetch }))
    } catch (error) {
      refusals.push(describeFailure(`read the artifact \`${artifact.name}\``, 'actions: read', error).message)
    }
  }
  return { legs, refusals }
}

/** Posts what a run with a read-only token could not. It needs no checkout, and runs nothing. */
export async function onWorkflowRun(job: Job, run: WorkflowRunPayload): Promise<void> {
  const { repository, inputs } = job
  if (run.conclusion === 'cancelled') {
    log('The run was cancelled, and its report must not replace that of a newer one.')
    return
  }
  const pulls = await pullRequestsOf(job, run)
  if (pulls.length === 0) {
    log('The run was not for the head of an open pull request, so there is nothing to post.')
    return
  }
  const { artifacts, leftOut } = await listReportArtifacts(repository, run.id, inputs.category).catch(
    stopOn("list the run's artifacts", 'actions: read'),
  )
  const absence = 'The run left no Pacegate report.'
  if (artifacts.length === 0) job.problems.push({ level: 'notice', message: absence })
  if (leftOut > 0)
    job.problems.push({ level: 'warning', message: `Too many reports: ${leftOut} were not posted.` })

  const { legs, refusals } = await readLegs(job, artifacts, run.head_sha)
  // The run's page, not its artifact: that holds HTML which a fork may have written.
  const reportUrl = `${repository.url}/actions/runs/${run.id}`
  const posted = []
  for (const pull of pulls) {
    const target = { pullRequest: pull.number }
    for (const { report: claimed, category, mayBlock, wantsSarif } of legs) {
      const report = withHonestGate(claimed, pull)
      const { problems } = await publish({
        repository,
        category,
        report,
        target,
        reportUrl,
        mayBlock: mayBlock && inputs.gate,
        channels: { ...inputs.channels, sarif: wantsSarif && inputs.channels.sarif === true },
      })
      job.problems.push(...problems)
      posted.push({ report, category })
    }
    if (artifacts.length === 0 && run.conclusion === 'failure' && inputs.channels.comment) {
      job.problems.push(
        ...(await publishFailure({ ...job, ...target, commit: run.head_sha, message: absence })),
      )
    }
  }

  const options = { repositoryUrl: repository.url, reportUrl, budget: JOB_SUMMARY_BUDGET / posted.length }
  const summaries = posted.map(({ report, category }) => renderSummary(report, { ...options, category }))
  await writeJobSummary(blocks(...summaries, showProblems(job).markdown))
  if (refusals.length > 0) {
    throw new PacegateError(
      refusals.join(' '),
      'It was not posted. Both workflows must use the same Pacegate.',
    )
  }
  if (posted.length > 0) setVerdictOutputs(posted.map(({ report }) => report))
}
