import type { Job } from './job.js'

/** What cannot be shown to come from this repository counts as a fork's. */
export function isFromFork({ payload: { pull_request: pull }, repositoryId }: Job): boolean {
  return pull !== undefined && pull.head.repo?.id !== repositoryId
}

/** Whether benchmarks and `prepare` may run. Only `pull_request` keeps secrets and write access from a fork. */
export function benchmarkPermit(job: Job): boolean | { unavailable: string } {
  if (!job.inputs.benchmarks) return false
  if (job.eventName === 'pull_request' || !isFromFork(job)) return true
  return { unavailable: `Code from a fork is never run under \`${job.eventName}\`.` }
}
