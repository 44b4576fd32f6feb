import { createHash } from 'node:crypto'
import { z } from 'zod'

// Jobs are stored, and read by whichever version runs next: add only optional fields.

const id = z.number().int().positive()
const commit = z.string().regex(/^[0-9a-f]{40,64}$/)
const name = z.string().regex(/^[\w.-]+$/)

const origin = z.object({ id: z.string(), delivery: z.string(), receivedAt: z.number(), installationId: id })
const onCommit = origin.extend({ repository: z.object({ id, owner: name, name }), head: commit })

const SUBJECT = z.union([
  z.object({ pullRequest: id }),
  z.object({
    mergeGroup: z.object({ base_sha: commit, base_ref: z.string(), head_sha: commit, head_ref: z.string() }),
  }),
])

export const JOB = z.discriminatedUnion('kind', [
  onCommit.extend({ kind: z.literal('announce'), subject: SUBJECT, previousHead: z.string().optional() }),
  onCommit.extend({ kind: z.literal('rerun'), headBranch: z.string(), pullRequests: z.array(id) }),
  onCommit.extend({ kind: z.literal('check'), subject: SUBJECT, checkRunId: id }),
  onCommit.extend({ kind: z.literal('baseline'), branch: z.string() }),
  origin.extend({ kind: z.literal('remove'), repositoryIds: z.array(id).optional() }),
])

export type Job = z.infer<typeof JOB>
export type JobOf<Kind extends Job['kind']> = Extract<Job, { kind: Kind }>
export type CommitJob = z.infer<typeof onCommit>

/** What a check run is about. */
export type Subject = z.infer<typeof SUBJECT>

/** The same for the same parts, so that a repeated step adds no second job. */
export function jobId(...parts: string[]): string {
  return createHash('sha256').update(parts.join('\0')).digest('hex').slice(0, 24)
}

export function subjectKey(subject: Subject): string {
  return 'pullRequest' in subject ? `pull-${subject.pullRequest}` : `group-${subject.mergeGroup.base_sha}`
}

/** Jobs of one lane concern the same pull request or merge group, and never run together. */
export function laneOf({ repository, subject }: JobOf<'announce' | 'check'>): string {
  return `${repository.id}/${subjectKey(subject)}`
}

/** The branch of a merge group names its target and its last pull request. */
export function readQueueBranch(ref: string): { baseBranch: string; pullRequest: number } | undefined {
  const [, baseBranch, number] =
    /^(?:refs\/heads\/)?gh-readonly-queue\/(.+)\/pr-(\d+)-[0-9a-f]+$/.exec(ref) ?? []
  return baseBranch ? { baseBranch, pullRequest: Number(number) } : undefined
}
