import type { MergeGroup } from '../github/acceptance.js'

/** The parts of GitHub's event payloads that the action reads. */
export interface Payload {
  repository?: { id?: number; default_branch?: string }
  pull_request?: PullRequestPayload
  merge_group?: MergeGroup
  workflow_run?: WorkflowRunPayload
  before?: string
  deleted?: boolean
}

export interface PullRequestPayload {
  number: number
  labels?: { name: string }[]
  base: { sha: string; ref: string }
  /** `repo` is null once a fork is deleted. */
  head: { sha: string; repo?: { id?: number } | null }
}

export interface WorkflowRunPayload {
  id: number
  event: string
  conclusion?: string | null
  head_sha: string
  head_branch?: string | null
  head_repository?: { id: number; full_name?: string } | null
}
