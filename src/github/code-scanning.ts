import { setTimeout as sleep } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import type { Log } from 'sarif'
import { messageOf } from '../model/errors.js'
import type { Report } from '../model/report.js'
import { renderSarif } from '../render/sarif/index.js'
import { describeFailure, statusOf, type Problem } from './failures.js'
import { categoryKey } from './markers.js'
import type { GitHubRepository } from './repository.js'

export type ReadSource = (path: string) => Promise<string | undefined>

/** GitHub keeps no more of a run than this. */
const MAX_ALERTS = 5000
const MAX_UPLOAD_LENGTH = 10_000_000
const POLL_PAUSES_MS = [0, 3000, 6000, 12_000]
const NOT_ENABLED = /(code|advanced) security must be enabled|code scanning is not enabled/i

/** Code Scanning's own check fails on any error, so a change that Pacegate lets through must upload none. */
function keepsErrors({ base, gate }: Report, mayBlock = true): boolean {
  return mayBlock && (base === undefined || gate.status === 'failed')
}

/** The log for Code Scanning. Notes are left out: as alerts they would annotate every pull request. */
export async function codeScanningLog(
  report: Report,
  options: {
    category?: string | undefined
    readSource?: ReadSource | undefined
    mayBlock?: boolean | undefined
  },
): Promise<Log> {
  const findings = report.findings.filter(({ severity, status }) => severity !== 'note' && status !== 'fixed')
  const lines = new Map<string, string[] | undefined>()
  for (const path of new Set(findings.flatMap(({ locations }) => locations.map(({ path }) => path)))) {
    lines.set(path, (await options.readSource?.(path))?.split('\n'))
  }
  return renderSarif(
    { ...report, findings },
    {
      category: options.category && categoryKey(options.category),
      maxResults: MAX_ALERTS,
      errorsAsWarnings: !keepsErrors(report, options.mayBlock),
      lineAt: (path, line) => lines.get(path)?.[line - 1],
    },
  )
}

/** Results come worst first, so halving drops the least important. */
function pack(log: Log): { sarif: string; results: number } {
  const sarif = gzipSync(JSON.stringify(log)).toString('base64')
  const results = log.runs[0]?.results?.length ?? 0
  if (sarif.length <= MAX_UPLOAD_LENGTH || results === 0) return { sarif, results }
  return pack({
    ...log,
    runs: log.runs.map((run) => ({ ...run, results: run.results?.slice(0, results >> 1) })),
  })
}

/** `ref` must be the one whose lines the log uses, such as `refs/pull/7/head` with the head commit. */
export async function uploadSarif(
  { octokit, owner, repo }: GitHubRepository,
  log: Log,
  target: { ref: string; commit: string },
): Promise<{ id: string | undefined; results: number }> {
  const { sarif, results } = pack(log)
  const route = 'POST /repos/{owner}/{repo}/code-scanning/sarifs'
  const { data } = await octokit.request(route, {
    owner,
    repo,
    commit_sha: target.commit,
    ref: target.ref,
    sarif,
  })
  return { id: data.id, results }
}

export function describeUploadFailure(error: unknown): Problem {
  if (NOT_ENABLED.test(messageOf(error)) || statusOf(error) === 404) {
    return {
      level: 'notice',
      message: 'Code Scanning is not enabled for this repository, so no SARIF was uploaded.',
    }
  }
  return describeFailure('upload SARIF to Code Scanning', 'security-events: write', error)
}

/** An upload is accepted first and checked later. */
export async function processingProblem(
  { octokit, owner, repo }: GitHubRepository,
  id: string,
): Promise<Problem | undefined> {
  const route = 'GET /repos/{owner}/{repo}/code-scanning/sarifs/{sarif_id}'
  for (const pause of POLL_PAUSES_MS) {
    await sleep(pause)
    try {
      const { data } = await octokit.request(route, { owner, repo, sarif_id: id })
      if (data.processing_status === 'complete') return undefined
      if (data.processing_status === 'failed') {
        const errors = data.errors?.join('; ') ?? 'it gave no reason'
        return { level: 'warning', message: `Code Scanning could not process the SARIF upload: ${errors}` }
      }
    } catch (error) {
      const mayBeUnlistedYet = statusOf(error) === 404 && pause === 0
      if (!mayBeUnlistedYet) break
    }
  }
  return {
    level: 'notice',
    message: 'SARIF was uploaded, but Code Scanning has not yet confirmed processing it.',
  }
}
