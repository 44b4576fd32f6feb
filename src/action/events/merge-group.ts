import type { MergeGroup } from '../../github/acceptance.js'
import { Checkout } from '../checkout.js'
import { compare } from '../comparison.js'
import { deliver } from '../deliver.js'
import type { Job } from '../job.js'

/** Judges what one pull request adds to the entry ahead of it, from which the group's commit descends. */
export async function onMergeGroup(job: Job, mergeGroup: MergeGroup): Promise<void> {
  const { base_sha: base, head_sha: head } = mergeGroup
  await (await Checkout.open(job)).fetch([base, head])
  await deliver(job, await compare(job, base, head, { source: { mergeGroup }, baseTip: base }))
}
