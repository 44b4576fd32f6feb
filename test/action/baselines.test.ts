import { strToU8, zipSync } from 'fflate'
import { digestOf } from '../support/fake-github/repository.js'
import { problemsIn, scenario, type Project } from './project.js'
import { PER_ITEM, scanning } from './sources.js'

const quiet = {
  inputs: { comment: 'false', review: 'false', 'upload-sarif': 'false', 'upload-report': 'false' },
}
const baselinesOf = ({ remote }: Project) => remote.artifacts.filter(({ name }) => name.includes('baseline'))

scenario(
  'a baseline that is untrusted or unsound is not used, and the answer is the same',
  async (project) => {
    project.commit('main', { 'src/unique.js': scanning() })
    await project.push(quiet)
    const [baseline] = baselinesOf(project)
    const sound = { ...baseline, run: { ...baseline.run } }
    const pull = project.openPull({ 'src/users.ts': PER_ITEM })
    const reused = await project.check(pull, quiet)
    expect(reused.log).toContain('Reused the baseline')

    const junk = Buffer.from(zipSync({ 'baseline.bin': strToU8('junk') }))
    const run = baseline.run
    for (const { artifact = {}, origin = {}, notice } of [
      { origin: { head_repository: { id: 1, full_name: 'outsider/fork' } } },
      { origin: { event: 'pull_request' } },
      { origin: { head_sha: pull.headSha } },
      { artifact: { expired: true } },
      { artifact: { size: 1e10 }, notice: 'larger than' },
      { artifact: { zip: junk }, notice: 'digest' },
      { artifact: { zip: junk, digest: digestOf(junk) }, notice: 'damaged' },
    ]) {
      Object.assign(baseline, sound, artifact, { run: Object.assign(run, sound.run, origin) })
      const { log, report, messages, requests } = await project.check(pull, quiet)
      expect(log).not.toContain('Reused the baseline')
      expect([report.findings, report.gate]).toEqual([reused.report.findings, reused.report.gate])
      const notices = messages.filter(({ command }) => command === 'notice').map(({ message }) => message)
      expect(notices).toEqual(notice ? [expect.stringContaining(notice)] : [])
      if (!notice) expect(requests.filter(({ service }) => service === 'blob')).toEqual([])
    }
  },
)

scenario(
  'the history carries on across a push that stored nothing, and is shown as a trend',
  async (project) => {
    await project.push(quiet)
    project.commit('main', { 'README.md': 'No run for this one.\n' })
    project.commit('main', { 'src/unique.js': scanning() })
    await project.push(quiet)
    const pull = project.openPull({ 'src/users.ts': PER_ITEM })
    const { report } = await project.check(pull)
    expect(report.history.map(({ warnings }) => warnings)).toEqual([0, 1])
    expect(pull.comments[0].body).toContain('Trend of errors and warnings: 0 ▁█ 1')
  },
)

scenario('matrix legs and re-runs do not collide', async (project) => {
  const legs = [{ inputs: { category: 'linux/node 20' } }, { inputs: { category: 'macos' } }]
  const push = project.branchEvent('push')
  const pushes = await Promise.all(legs.map((leg) => project.start(push, leg)))
  const again = await project.start(push, { ...legs[0], env: { GITHUB_RUN_ATTEMPT: '2' } })
  expect([...pushes, again].map(({ exitCode, messages }) => [exitCode, messages])).toEqual(
    Array(3).fill([0, []]),
  )
  expect(baselinesOf(project)).toHaveLength(2)

  const pull = project.openPull({ 'src/users.ts': PER_ITEM })
  const event = project.pullEvent(pull)
  for (const leg of legs) expect((await project.start(event, leg)).log).toContain('Reused the baseline')
  const twin = await project.start(event, legs[1])
  expect(twin.messages[0].message).toContain('same `category`')
  expect([pull.comments.length, pull.inline.length]).toEqual([2, 1])
  expect(new Set(project.remote.analyses.map(({ log }) => log.runs[0].automationDetails.id)).size).toBe(2)
})

scenario('on Enterprise Server, with no artifact service, all else works', async (project) => {
  const { url } = project.github
  const env = {
    GITHUB_SERVER_URL: url,
    GITHUB_API_URL: `${url}/api/v3`,
    GITHUB_GRAPHQL_URL: `${url}/api/graphql`,
  }
  expect(await project.push({ env })).toMatchObject({ exitCode: 0, messages: [{ command: 'notice' }] })
  const pull = project.openPull({ 'src/users.ts': PER_ITEM })
  await project.check(pull, { env })
  const { report, messages, requests } = await project.check(pull, { env })
  expect(problemsIn(report)).toEqual(['new io-in-loop src/users.ts'])
  expect(messages).toMatchObject([{ command: 'error' }])
  expect(requests).toContainEqual(expect.objectContaining({ path: '/api/graphql', status: 200 }))
  expect([pull.comments.length, pull.inline.length, project.remote.artifacts.length]).toEqual([1, 1, 0])
})
