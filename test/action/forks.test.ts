import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { at, buildFinding, buildReport } from '../support/reports.js'
import { READ_ONLY, scenario, type Project } from './project.js'
import { BATCHED, PER_ITEM, scanning } from './sources.js'

const readOnly = { permissions: READ_ONLY }

/** A run of the fork's pull request that uploaded whatever it liked. */
function runWithReport(project: Project, pull, report: unknown) {
  const { run } = project.pullEvent(pull)
  const text = typeof report === 'string' ? report : JSON.stringify(report)
  const zip = zipSync({ 'report.json': strToU8(text), 'leg.json': strToU8('{"category":null}') })
  project.remote.addArtifact(run, 'pacegate-report-v1-default-1', Buffer.from(zip))
  return run
}

scenario('a fork is gated and annotated, and the second workflow posts its comments', async (project) => {
  const pull = project.openPull({ 'src/users.ts': PER_ITEM }, { fork: true })
  const sameCommit = project.remote.openPull({ head: 'feature' })
  const checked = await project.check(pull, readOnly)
  expect(checked).toMatchObject({
    exitCode: 1,
    annotations: [{ command: 'error', file: 'src/users.ts', title: expect.stringContaining('io-in-loop') }],
    messages: [
      { command: 'notice', message: expect.stringContaining('To get comments') },
      { command: 'error' },
    ],
  })
  expect(checked.jobSummary).toMatch(/Pacegate: failed[^]*findUnique[^]*To get comments/)
  expect(pull.comments).toEqual([])

  const published = await project.publishRun(checked.run)
  expect(published).toMatchObject({ exitCode: 0, messages: [], outputs: { passed: 'false' } })
  expect(pull.inline).toMatchObject([{ path: 'src/users.ts' }])
  expect(project.remote.analyses).toMatchObject([{ ref: 'refs/pull/1/head', commit: pull.headSha }])
  expect(sameCommit.comments).toEqual([])

  project.commit('feature', { 'src/users.ts': BATCHED })
  await project.publishRun((await project.check(pull, readOnly)).run)
  await project.publishRun(checked.run)
  expect(pull.comments.map(({ body }) => body)).toEqual([expect.stringContaining('Pacegate: passed')])
  expect(pull.inline.map(({ body }) => body)).toEqual([expect.stringContaining('**Fixed**')])
})

scenario('the second workflow posts each leg, from its last attempt', async (project) => {
  const pull = project.openPull({ 'src/users.ts': PER_ITEM }, { fork: true })
  const event = project.pullEvent(pull)
  await project.start(event, { ...readOnly, inputs: { category: 'node 20' } })
  await project.start(event, { ...readOnly, inputs: { category: 'node 22' } })
  pull.labels.push('pacegate-accept')
  await project.start(event, {
    ...readOnly,
    inputs: { category: 'node 22' },
    env: { GITHUB_RUN_ATTEMPT: '2' },
  })
  expect(strFromU8(unzipSync(project.remote.artifacts[0].zip)['leg.json'])).toBe('{"category":"node 20"}')
  await project.publishRun(event.run)
  expect(pull.comments.map(({ body }) => /\(`(.*)`\): (\w+)/.exec(body).slice(1))).toEqual([
    ['node 20', 'failed'],
    ['node 22', 'passed'],
  ])
})

scenario(
  "Dependabot's read-only token keeps the gate, caps the annotations and names the permission",
  async (project) => {
    const files = Array.from({ length: 12 }, (_, index) => [`src/unique${index}.js`, scanning()])
    const pull = project.openPull({ ...Object.fromEntries(files), 'src/users.ts': PER_ITEM })
    const result = await project.check(pull, { ...readOnly, env: { GITHUB_ACTOR: 'dependabot[bot]' } })
    expect(result.exitCode).toBe(1)
    expect(result.annotations[0]).toMatchObject({ command: 'error', file: 'src/users.ts' })
    expect(result.commands.filter(({ command }) => command === 'warning')).toHaveLength(10)
    expect(result.jobSummary).toContain('`pull-requests: write`')
    for (const [path] of files) expect(result.jobSummary).toContain(path)
  },
)

scenario('a report that is malformed, oversized or about another commit is not posted', async (project) => {
  const pull = project.openPull({ 'src/users.ts': PER_ITEM }, { fork: true })
  const valid = buildReport({ head: { commit: pull.headSha }, findings: [buildFinding()] })
  for (const [report, reason] of [
    ['{ "schemaVersion"', 'not JSON'],
    [{ ...valid, findings: [{ ...buildFinding(), severity: '<b>' }] }, 'not a valid report'],
    [{ ...valid, head: { commit: pull.baseSha } }, 'another commit'],
    [' '.repeat(50_000_001), 'larger than'],
  ]) {
    const { exitCode, messages } = await project.publishRun(runWithReport(project, pull, report))
    expect({ exitCode, messages }).toMatchObject({
      exitCode: 1,
      messages: [{ message: expect.stringContaining(reason as string) }],
    })
  }
  expect([pull.comments, pull.inline, project.remote.analyses]).toEqual([[], [], []])
})

scenario(
  'a valid report cannot pick its pull request, its tool, its label or its markup',
  async (project) => {
    const other = project.openPull({ 'README.md': 'Hello\n' }, { branch: 'other' })
    const pull = project.openPull({ 'src/users.ts': PER_ITEM }, { fork: true })
    const text = '@octocat <img src=x>\n::error::forged'
    const report = buildReport({
      tool: { name: 'Another tool', version: '9.0.0' },
      head: { commit: pull.headSha },
      findings: [buildFinding({ title: text, message: text, locations: [at('src/users.ts', 8)] })],
      gate: { status: 'passed', reasons: [], accepted: { label: 'pacegate-accept', reasons: [text] } },
    })
    const { messages } = await project.publishRun(
      runWithReport(project, pull, { ...report, pullRequest: other.number }),
    )
    expect(messages).toEqual([])
    expect(other.comments).toEqual([])
    expect(pull.comments[0].body).toContain('Pacegate: failed')
    expect(pull.comments[0].body + pull.inline[0].body).not.toMatch(/@octocat|<img/)
    expect(project.remote.analyses[0].log.runs[0].tool.driver.name).toBe('Pacegate')
  },
)
