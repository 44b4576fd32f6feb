import { debug, setOutput, setSecret } from '@actions/core'
import { rerunIfCapped } from '../assets/address-space.js'
import { tuneForShortRun } from '../assets/engine.js'
import { endOnInterrupt } from '../assets/interrupts.js'
import { distPath } from '../assets/paths.js'
import { setHome } from '../model/tool.js'
import { blocks } from '../render/markdown/blocks.js'
import { renderFailure } from '../render/markdown/summary.js'
import { showProblems, writeJobSummary } from './conclude.js'
import { onOtherEvent, onPush } from './events/branch.js'
import { onMergeGroup } from './events/merge-group.js'
import { onPullRequest } from './events/pull-request.js'
import { onWorkflowRun } from './events/workflow-run.js'
import { explain } from './explain.js'
import { findHome } from './home.js'
import { readInputs } from './inputs.js'
import { createJob, type Job } from './job.js'
import { failStep, log } from './log.js'

async function handleEvent(job: Job): Promise<void> {
  const { pull_request: pull, merge_group: group, workflow_run: run, deleted } = job.payload
  if (run) await onWorkflowRun(job, run)
  else if (pull) await onPullRequest(job, pull)
  else if (group) await onMergeGroup(job, group)
  else if (job.eventName !== 'push') await onOtherEvent(job)
  else if (deleted) log('The push deleted a branch or tag, so there is nothing to analyse.')
  else await onPush(job)
}

export async function main(): Promise<void> {
  if (await rerunIfCapped()) return
  tuneForShortRun()
  endOnInterrupt()
  let job: Job | undefined
  try {
    setHome(findHome(distPath('..'), process.env))
    const inputs = readInputs()
    setSecret(inputs.token)
    // No child process has a use for it.
    delete process.env['INPUT_GITHUB-TOKEN']
    job = createJob(inputs)
    await handleEvent(job)
  } catch (error) {
    const failure = explain(error)
    if (error instanceof Error && error.stack) debug(error.stack)
    await writeJobSummary(blocks(renderFailure(failure, job), job && showProblems(job).markdown))
    setOutput('status', 'error')
    setOutput('passed', false)
    failStep(`${failure.message}\n${failure.remedy}`)
  }
}
