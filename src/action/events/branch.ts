import { downloadBaseline } from '../../github/baseline-artifact.js'
import { runBaseline } from '../../pipeline/baseline.js'
import { Checkout } from '../checkout.js'
import { compare } from '../comparison.js'
import { deliver } from '../deliver.js'
import type { Job } from '../job.js'
import { logProgress } from '../log.js'
import { uploadBaseline } from '../uploads.js'

const BRANCH = 'refs/heads/'

/** Reports on the whole commit, with no gate. The branch's last baseline gives facts and history. */
async function survey(job: Job, options: { storeBaseline: boolean }): Promise<void> {
  const { sha, ref, cwd } = job
  const isBranch = ref.startsWith(BRANCH)
  await (await Checkout.open(job)).fetch([sha])
  const orNewestOf = isBranch ? ref.slice(BRANCH.length) : undefined
  const previous = await downloadBaseline({ ...job, commit: job.payload.before ?? sha, orNewestOf })
  job.problems.push(...previous.problems)
  const result = await runBaseline({
    cwd,
    head: sha,
    configFile: job.inputs.config,
    previous: previous.baseline,
    onProgress: logProgress(),
  })
  if (options.storeBaseline && isBranch) await uploadBaseline(job, result.baseline)
  await deliver(job, result, isBranch ? { ref } : undefined)
}

export async function onPush(job: Job): Promise<void> {
  await survey(job, { storeBaseline: true })
}

/** A manual or scheduled run surveys the default branch, and compares any other branch with it. */
export async function onOtherEvent(job: Job): Promise<void> {
  const defaultBranch = job.payload.repository?.default_branch
  if (!defaultBranch || !job.ref.startsWith(BRANCH) || job.ref === BRANCH + defaultBranch) {
    await survey(job, { storeBaseline: false })
    return
  }
  const base = await (await Checkout.open(job)).fetchMergeBase(defaultBranch, job.sha)
  await deliver(job, await compare(job, base, job.sha))
}
