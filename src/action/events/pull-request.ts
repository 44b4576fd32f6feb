import { describeFailure } from '../../github/failures.js'
import { publishFailure } from '../../github/publish.js'
import { compareCommits } from '../../github/pull-request.js'
import { Checkout } from '../checkout.js'
import { compare } from '../comparison.js'
import { deliver } from '../deliver.js'
import { explain } from '../explain.js'
import type { Job } from '../job.js'
import { log } from '../log.js'
import type { PullRequestPayload } from '../payload.js'
import { isFromFork } from '../trust.js'

/** A fork is judged by the base branch's rules of now, which an old or replayed event does not name. */
async function fetchCurrentTip(
  job: Job,
  checkout: Checkout,
  pull: PullRequestPayload,
  eventTip: string,
): Promise<string> {
  const tip = await compareCommits(job.repository, pull.base.ref, pull.head.sha).then(
    ({ baseTip }) => baseTip,
    (error: unknown) => {
      const { message } = describeFailure("ask for the base branch's tip", 'contents: read', error)
      log(`${message} Using the rules of ${eventTip}.`)
      return eventTip
    },
  )
  await checkout.fetch([tip])
  return tip
}

/** Judges the pull request's own head, not the test merge, so that all lines are head's. */
export async function onPullRequest(job: Job, pull: PullRequestPayload): Promise<void> {
  const head = pull.head.sha
  const target = { pullRequest: pull.number }
  try {
    const checkout = await Checkout.open(job)
    // The payload's base can lag behind the branch; the test merge's first parent does not.
    const [onto, merged] = await checkout.parents(job.sha)
    const eventTip = onto && merged === head ? onto : pull.base.sha
    const base = await checkout.fetchMergeBase(eventTip, head)
    const baseTip = isFromFork(job) ? await fetchCurrentTip(job, checkout, pull, eventTip) : eventTip
    const eventLabels = pull.labels?.map(({ name }) => name)
    await deliver(
      job,
      await compare(job, base, head, { source: { ...target, eventLabels }, baseTip }),
      target,
    )
  } catch (error) {
    if (job.inputs.channels.comment) {
      job.problems.push(...(await publishFailure({ ...job, ...target, commit: head, ...explain(error) })))
    }
    throw error
  }
}
