import { publishFailure } from '../../github/publish.js'
import { Checkout } from '../checkout.js'
import { compare } from '../comparison.js'
import { deliver } from '../deliver.js'
import { explain } from '../explain.js'
import type { Job } from '../job.js'
import type { PullRequestPayload } from '../payload.js'

/** Judges the pull request's own head, not the test merge, so that all lines are head's. */
export async function onPullRequest(job: Job, pull: PullRequestPayload): Promise<void> {
  const head = pull.head.sha
  const target = { pullRequest: pull.number }
  try {
    const checkout = await Checkout.open(job)
    // The payload's base can lag behind the branch; the test merge's first parent does not.
    const [baseTip, merged] = await checkout.parents(job.sha)
    const base = await checkout.fetchMergeBase(baseTip && merged === head ? baseTip : pull.base.sha, head)
    const eventLabels = pull.labels?.map(({ name }) => name)
    await deliver(job, await compare(job, base, head, { ...target, eventLabels }), target)
  } catch (error) {
    if (job.inputs.channels.comment) {
      job.problems.push(...(await publishFailure({ ...job, ...target, commit: head, ...explain(error) })))
    }
    throw error
  }
}
