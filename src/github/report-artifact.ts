import { messageOf } from '../model/errors.js'
import type { Report } from '../model/report.js'
import { TOOL } from '../model/tool.js'
import { readArtifact, type Artifact } from './artifacts.js'
import { categoryKey } from './markers.js'
import { listAll, type GitHubRepository } from './repository.js'

/** Holds a `Leg`, beside report.json. */
export const LEG_FILE = 'leg.json'

/** The inputs of a run that bear on how another workflow posts its report. */
export interface Leg {
  category: string | null
  gate?: false
  uploadSarif?: 'default-branch'
}

const REPORT_NAME = /^pacegate-report-v1-(.+)-\d+(?:\.[0-9a-f]+)?$/
const MAX_REPORT_BYTES = 50_000_000
const MAX_LEGS = 20

export function reportName(category: string | undefined, attempt: number): string {
  return `pacegate-report-v1-${categoryKey(category)}-${attempt}`
}

function keyOf({ name }: Artifact): string | undefined {
  return REPORT_NAME.exec(name)?.[1]
}

/** The newest report of each category in a run. Each becomes a comment, so their number is capped. */
export async function listReportArtifacts(
  { octokit, owner, repo }: GitHubRepository,
  runId: number,
  category: string | undefined,
): Promise<{ artifacts: Artifact[]; leftOut: number }> {
  const route = 'GET /repos/{owner}/{repo}/actions/runs/{run_id}/artifacts'
  const all = await listAll<Artifact>(async (paging) => {
    const { data, headers } = await octokit.request(route, { owner, repo, run_id: runId, ...paging })
    return { data: data.artifacts, headers }
  })
  const newest = new Map<string, Artifact>()
  for (const artifact of all.sort((a, b) => a.id - b.id)) {
    const key = keyOf(artifact)
    if (key && !artifact.expired && (!category || key === categoryKey(category))) newest.set(key, artifact)
  }
  return { artifacts: [...newest.values()].slice(0, MAX_LEGS), leftOut: Math.max(0, newest.size - MAX_LEGS) }
}

function parseJson(bytes: Uint8Array | undefined): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes))
  } catch (error) {
    throw new Error(`it is not JSON: ${messageOf(error)}`, { cause: error })
  }
}

/** The run that wrote the artifact ran a fork's code, so it may hold anything. `head` comes from GitHub. */
export async function readReportArtifact(
  repository: GitHubRepository,
  artifact: Artifact,
  options: { head: string; fetch: typeof fetch },
): Promise<{ report: Report; category: string | undefined; mayBlock: boolean; wantsSarif: boolean }> {
  const download = { files: ['report.json', LEG_FILE], maxBytes: MAX_REPORT_BYTES, fetch: options.fetch }
  const [reportBytes, legBytes] = await readArtifact(repository, artifact, download)
  const { validReport } = await import('./report-schema.js')
  const report = validReport(parseJson(reportBytes))
  if (report.head.commit !== options.head) throw new Error('it is about another commit than its run')
  const leg = parseJson(legBytes) as Partial<Record<keyof Leg, unknown>> | null
  const category = typeof leg?.category === 'string' ? leg.category : undefined
  if (categoryKey(category) !== keyOf(artifact)) throw new Error('its category does not match its name')
  // Code Scanning files alerts under the tool's name, so the report must not choose it.
  return {
    report: { ...report, tool: TOOL },
    category,
    mayBlock: leg?.gate !== false,
    wantsSarif: leg?.uploadSarif !== 'default-branch',
  }
}
