import { mkdtempSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, relative, resolve, sep } from 'node:path'
import { context } from '@actions/github'
import { defaults } from '@actions/github/lib/utils'
import { createOctokit } from '../github/client.js'
import type { Problem } from '../github/failures.js'
import type { GitHubRepository } from '../github/repository.js'
import type { Inputs } from './inputs.js'
import type { Payload } from './payload.js'

/** All that one run of the action knows of its surroundings. */
export interface Job {
  inputs: Inputs
  eventName: string
  payload: Payload
  sha: string
  ref: string
  runUrl: string
  attempt: number
  repository: GitHubRepository
  repositoryId: number
  workspace: string
  /** The `working-directory`, in full. */
  cwd: string
  category: string | undefined
  /** Where the report files go; outside the checkout. */
  outDir: string
  /** Goes through the runner's proxy, if it has one. */
  fetch: typeof fetch
  /** Collected along the way and shown at the end. */
  problems: Problem[]
}

export function createJob(inputs: Inputs): Job {
  const { env } = process
  const payload = context.payload as Payload
  const workspace = env.GITHUB_WORKSPACE ?? process.cwd()
  const cwd = resolve(workspace, inputs.workingDirectory)
  const { owner, repo } = context.repo
  const url = `${context.serverUrl}/${owner}/${repo}`
  const send = (defaults.request?.fetch ?? fetch) as typeof fetch
  const octokit = createOctokit({ token: inputs.token, baseUrl: context.apiUrl, fetch: send })
  return {
    inputs,
    eventName: context.eventName,
    payload,
    sha: context.sha,
    ref: context.ref,
    runUrl: `${url}/actions/runs/${context.runId}`,
    attempt: context.runAttempt || 1,
    repository: { octokit, owner, repo, url, graphqlUrl: env.GITHUB_GRAPHQL_URL },
    repositoryId: payload.repository?.id ?? Number(env.GITHUB_REPOSITORY_ID),
    workspace,
    cwd,
    category: inputs.category ?? (relative(workspace, cwd).replaceAll(sep, '/') || undefined),
    outDir: mkdtempSync(join(env.RUNNER_TEMP ?? tmpdir(), 'pacegate-')),
    fetch: send,
    problems: [],
  }
}
