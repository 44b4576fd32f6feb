import { readFileSync } from 'node:fs'
import { codeScanningCheck } from '../support/fake-github/code-scanning-check.js'
import { problemsIn, READ_ONLY, scenario } from './project.js'
import { BATCHED, PER_ITEM } from './sources.js'

const SLOW = { 'src/users.ts': PER_ITEM }
const RED = { conclusion: 'failure', comments: [{ path: 'src/users.ts', level: 'error' }] }
const GREEN = { conclusion: 'success', comments: [{ path: 'src/users.ts', level: 'warning' }] }

/** Comments are paced, and these tests need none. */
const sarifOnly = (inputs = {}) => ({ inputs: { comment: 'false', review: 'false', ...inputs } })

scenario(
  "the accept label turns Code Scanning's check green, and changes no alert's identity",
  async (project) => {
    const pull = project.openPull(SLOW)
    await project.check(pull, sarifOnly())
    expect(codeScanningCheck(project.remote, pull)).toEqual(RED)

    pull.labels.push('pacegate-accept')
    const { outputs, report } = await project.check(pull, sarifOnly())
    expect(codeScanningCheck(project.remote, pull)).toEqual(GREEN)
    const [before, after] = project.remote.analyses.map(({ log }) => log)
    expect(after.runs[0].results).toEqual([{ ...before.runs[0].results[0], level: 'warning' }])
    expect(JSON.stringify(after.runs[0].tool.driver.rules)).not.toContain('"error"')
    expect(JSON.parse(readFileSync(outputs['sarif-path'], 'utf8'))).toEqual(after)
    expect(report.findings).toContainEqual(expect.objectContaining({ severity: 'error' }))
  },
)

for (const [name, base, inputs, status] of [
  ['`gate: false`', { 'src/users.ts': BATCHED }, { gate: 'false' }, 'new'],
  ['`findings: never`', { 'src/users.ts': BATCHED, 'pacegate.yml': 'gate: { findings: never }' }, {}, 'new'],
  [
    'an old error on a changed line',
    { 'src/users.ts': PER_ITEM.replace('users.push(', 'users.push( ') },
    {},
    'existing',
  ],
] as const) {
  scenario(
    `${name} gets no red check from Code Scanning`,
    async (project) => {
      const pull = project.openPull(SLOW)
      const { exitCode, report } = await project.check(pull, sarifOnly(inputs))
      expect([exitCode, problemsIn(report)]).toEqual([0, [`${status} io-in-loop src/users.ts`]])
      expect(codeScanningCheck(project.remote, pull)).toEqual(GREEN)
    },
    base,
  )
}

scenario("a push to a pull request's branch leaves the verdict to the gate", async (project) => {
  const pull = project.openPull(SLOW)
  await project.start(project.branchEvent('push', 'feature'))
  expect(codeScanningCheck(project.remote, pull)).toEqual(GREEN)
})

scenario(
  "the second workflow follows the first one's inputs, and passes over a cancelled run",
  async (project) => {
    const pull = project.openPull(SLOW, { fork: true })
    const [ungated, unwanted] = await Promise.all(
      [{ gate: 'false' }, { 'upload-sarif': 'default-branch' }].map((inputs) =>
        project.check(pull, { permissions: READ_ONLY, ...sarifOnly(inputs) }),
      ),
    )
    await Promise.all([
      project.publishRun(unwanted.run, sarifOnly()),
      project.publishRun({ ...ungated.run, conclusion: 'cancelled' }, sarifOnly()),
    ])
    expect(project.remote.analyses).toEqual([])
    await project.publishRun(ungated.run, sarifOnly())
    expect(codeScanningCheck(project.remote, pull)).toEqual(GREEN)
  },
)

scenario(
  '`upload-sarif: default-branch` uploads from nowhere else, and keeps errors there',
  async (project) => {
    const options = sarifOnly({ 'upload-sarif': 'default-branch' })
    const pull = project.openPull({ 'README.md': 'Hello\n' })
    const runs = await Promise.all([
      project.push(options),
      project.start(project.branchEvent('push', 'feature'), options),
      // Its GITHUB_REF is the default branch.
      project.start(project.pullEvent(pull, 'pull_request_target'), options),
      project.push({ inputs: { 'upload-sarif': 'main' }, checkout: false }),
    ])
    expect(runs.map(({ exitCode }) => exitCode)).toEqual([0, 0, 0, 1])
    expect(runs[3].messages[0].message).toContain('`true`, `false` or `default-branch`')
    expect(project.remote.analyses).toMatchObject([
      { ref: 'refs/heads/main', log: { runs: [{ results: [{ level: 'error' }] }] } },
    ])
  },
  SLOW,
)
