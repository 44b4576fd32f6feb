import { LEAST_PERMISSIONS } from '../support/fake-github/index.js'
import { alertsIn, scenario } from './project.js'
import { BATCHED, comments, PER_ITEM, scanning } from './sources.js'

const warning = { 'src/unique.js': scanning() }

scenario(
  'alerts keep their fingerprint from the default branch to a pull request, and close when fixed',
  async (project) => {
    await project.push()
    await project.check(project.openPull({ 'src/users.ts': comments(4) + PER_ITEM }))
    project.commit('main', { 'src/users.ts': BATCHED })
    await project.push()
    const { analyses } = project.remote
    const [[opened], [moved], closed] = analyses.map(alertsIn)
    expect(analyses.map(({ ref }) => ref)).toEqual(['refs/heads/main', 'refs/pull/1/head', 'refs/heads/main'])
    expect(moved).toEqual({ ...opened, line: opened.line + 4 })
    expect(closed).toEqual([])
  },
  { 'src/users.ts': PER_ITEM },
)

scenario('where Code Scanning is off there is one notice and no failure', async (project) => {
  project.remote.codeScanning.enabled = false
  expect(await project.check(project.openPull(warning))).toMatchObject({
    exitCode: 0,
    messages: [{ command: 'notice', message: expect.stringContaining('not enabled') }],
  })
})

scenario('an error in processing SARIF is shown', async (project) => {
  project.remote.codeScanning.processingErrors.push('too many widgets')
  expect(await project.push()).toMatchObject({
    exitCode: 0,
    messages: [{ command: 'warning', message: expect.stringContaining('too many widgets') }],
  })
})

for (const [scope, named, posted] of [
  ['actions', 'actions: read', [1, 1, 1]],
  ['pull-requests', 'pull-requests: write', [0, 0, 1]],
  ['security-events', 'security-events: write', [1, 1, 0]],
] as const) {
  scenario(`without ${named}, it is named and the rest goes on`, async (project) => {
    const pull = project.openPull(warning)
    const { exitCode, messages } = await project.check(pull, {
      permissions: { ...LEAST_PERMISSIONS, [scope]: undefined },
    })
    expect(exitCode).toBe(0)
    expect(messages[0].message).toContain(named)
    expect([pull.inline.length, pull.comments.length, project.remote.analyses.length]).toEqual(posted)
  })
}

for (const [channel, failing, posted] of [
  ['review', /\/reviews$/, [0, 1, 1]],
  ['summary', /\/issues\//, [1, 0, 1]],
  ['SARIF upload', /\/sarifs$/, [1, 1, 0]],
] as const) {
  scenario(
    `a ${channel} that keeps failing stops no other channel and leaves the gate alone`,
    async (project) => {
      const pull = project.openPull(warning)
      const answer = { status: 500, body: { message: 'Server Error' } }
      project.github.intercept = ({ path }) => (failing.test(path) ? { answer } : undefined)
      expect(await project.check(pull)).toMatchObject({
        exitCode: 0,
        messages: [{ command: 'warning', message: expect.stringContaining('HTTP 500') }],
      })
      expect([pull.inline.length, pull.comments.length, project.remote.analyses.length]).toEqual(posted)
    },
  )
}

scenario('an artifact service that refuses changes nothing else', async (project) => {
  const pull = project.openPull(warning)
  const answer = { status: 403, body: { code: 'permission_denied', msg: 'Storage is full' } }
  project.github.intercept = ({ service }) => (service === 'results' ? { answer } : undefined)
  const { exitCode, messages } = await project.check(pull)
  expect([exitCode, messages.at(-1).message]).toEqual([0, expect.stringContaining('Storage is full')])
  expect(pull.comments[0].body).not.toContain('Full report')
})
