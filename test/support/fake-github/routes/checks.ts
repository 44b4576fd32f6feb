import { found, paged, Refusal } from '../replies.js'
import { nextId, type FakeRepository } from '../repository.js'
import type { Call, Route } from '../types.js'

export interface CheckRun {
  id: number
  repository: FakeRepository
  name: string
  head_sha: string
  external_id?: string
  status: string
  conclusion?: string
  output: { title?: string; summary?: string; text?: string }
  annotations: {
    path: string
    start_line: number
    annotation_level: string
    title: string
    message: string
  }[]
  /** Each status that it has had. */
  history: string[]
}

const MAX_OUTPUT_BYTES = 65_535

/** Enforces what the API description says only in words. */
function apply(run: CheckRun, { github, body }: Call): void {
  const { annotations = [], ...output } = body.output ?? {}
  const status = body.conclusion ? 'completed' : (body.status ?? run.status)
  const problem = [
    run.status === 'completed' && 'a completed check run was changed',
    status === 'completed' && !body.conclusion && 'no conclusion',
    body.output && !(output.title && output.summary) && 'an output needs a title and a summary',
    [output.summary, output.text].some((text = '') => Buffer.byteLength(text) > MAX_OUTPUT_BYTES) &&
      'too long',
    annotations.some(({ title = '' }) => title.length > 255) && "an annotation's title is too long",
  ].find(Boolean)
  if (problem) {
    github.violations.push(`check run ${run.id}: ${problem}`)
    throw new Refusal(422, 'Invalid request')
  }
  if (run.history.at(-1) !== status) run.history.push(status)
  Object.assign(run, { status, conclusion: body.conclusion, output: { ...run.output, ...output } })
  run.annotations.push(...annotations)
}

export function checkRoutes(app: { id: number; checkRuns: CheckRun[] }): Route[] {
  const describe = ({
    id,
    name,
    head_sha,
    external_id,
    status,
    conclusion,
    output,
    annotations,
  }: CheckRun) => ({
    ...{ id, name, head_sha, external_id, status, conclusion: conclusion ?? null, app: { id: app.id } },
    output: { ...output, annotations_count: annotations.length },
  })
  const runsOf = ({ repository }: Call) => app.checkRuns.filter((run) => run.repository === repository)
  const runOf = (call: Call) => found(runsOf(call).find(({ id }) => id === Number(call.params.check_run_id)))
  return [
    {
      route: 'POST /repos/{owner}/{repo}/check-runs',
      needs: 'checks: write',
      handle(call) {
        const { repository, body } = call
        const { name, head_sha, external_id } = body
        const fresh = { status: 'queued', output: {}, annotations: [], history: [] }
        const run = { id: nextId(), repository, name, head_sha, external_id, ...fresh }
        apply(run, call)
        app.checkRuns.push(run)
        return { status: 201, body: describe(run) }
      },
    },
    {
      route: 'GET /repos/{owner}/{repo}/check-runs/{check_run_id}',
      needs: 'checks: read',
      handle: (call) => ({ status: 200, body: describe(runOf(call)) }),
    },
    {
      route: 'PATCH /repos/{owner}/{repo}/check-runs/{check_run_id}',
      needs: 'checks: write',
      handle(call) {
        apply(runOf(call), call)
        return { status: 200, body: describe(runOf(call)) }
      },
    },
    {
      route: 'GET /repos/{owner}/{repo}/commits/{ref}/check-runs',
      needs: 'checks: read',
      handle(call) {
        const { params, query } = call
        const runs = runsOf(call)
          .filter(
            ({ head_sha, name }) => head_sha === params.ref && name === (query.get('check_name') ?? name),
          )
          .reverse()
        return paged(
          call,
          (query.get('filter') === 'all' ? runs : runs.slice(0, 1)).map(describe),
          'check_runs',
        )
      },
    },
  ]
}
