import { codeScanningCheck } from '../../test/support/fake-github/code-scanning-check.js'
import { randomUUID } from 'node:crypto'
import { BATCHED, comments, PER_ITEM, scanning } from '../../test/action/sources.js'
import { FAULTS } from '../../test/support/fake-github/faults.js'
import { isFetch, scenario } from './support/deployment.js'

const SLOW = { 'src/users.ts': PER_ITEM }

scenario('a signed webhook ends in a check run with the findings that the action gives', async (site) => {
  const { project, github } = site
  const app = await site.start()
  const pull = project.openPull({ ...SLOW, 'src/unique.js': scanning() })
  const delivery = randomUUID()
  expect(await site.sendPull('opened', pull, { delivery })).toBe(200)
  const run = await site.finished(pull.headSha)

  expect(run).toMatchObject({
    name: 'Pacegate',
    conclusion: 'failure',
    history: ['queued', 'in_progress', 'completed'],
  })
  expect(run.output.summary).toContain(`${github.url}/acme/shop/blob/${pull.headSha}/src/users.ts#L`)
  expect(run.output.text).toBeUndefined()
  expect(run.annotations.map(({ annotation_level }) => annotation_level)).toEqual(['failure', 'warning'])
  expect(pull.reviews).toMatchObject([{ user: { login: 'pacegate[bot]' } }])
  expect(pull.comments).toMatchObject([{ body: expect.stringContaining('Pacegate: failed') }])

  // GitHub redelivers under the same id.
  expect(await site.sendPull('opened', pull, { delivery })).toBe(200)
  const action = await project.check(pull, { inputs: { comment: 'false', review: 'false' } })
  expect(
    run.annotations.map(({ path, start_line, title, message }) => [path, start_line, title, message]),
  ).toEqual(action.annotations.map(({ file, line, title, message }) => [file, Number(line), title, message]))
  const [fromApp, fromAction] = project.remote.analyses
  // Only the links differ: the action's lead to the repository that it runs from.
  const withoutHome = (log) => JSON.stringify(log).replace(/https:\/\/github[\w./-]*?(?=\/docs\/|")/g, '')
  expect(fromApp).toMatchObject({ ref: fromAction.ref, commit: fromAction.commit })
  expect(withoutHome(fromApp.log)).toBe(withoutHome(fromAction.log))
  expect(await app.stop('SIGTERM')).toBe(0)
  expect(site.runsOn(pull.headSha)).toHaveLength(1)
})

scenario('on Enterprise Server, a push stores the baseline that a pull request then uses', async (site) => {
  const { project, github } = site
  const app = await site.start({
    GITHUB_SERVER_URL: undefined,
    GITHUB_API_URL: undefined,
    GHE_HOST: new URL(github.url).host,
    GHE_PROTOCOL: 'http',
  })
  const overtaken = project.commit('main', SLOW)
  const tip = project.commit('main', { 'README.md': 'Shop\n' })
  await site.sendPush(project.commit('topic', { 'notes.md': 'Notes\n' }), 'topic')
  await site.sendPush(tip)
  await site.sendPush(overtaken)
  await app.logged('The baseline is stored')
  expect(await app.logged('The job is dropped')).toMatchObject({ head: overtaken })
  expect(project.remote.analyses).toMatchObject([
    { ref: 'refs/heads/main', commit: tip, log: { runs: [{ results: [{ ruleId: 'io-in-loop' }] }] } },
  ])

  const run = await site.check(project.openPull({ 'src/users.ts': BATCHED }))
  expect(run).toMatchObject({
    conclusion: 'success',
    output: { summary: expect.stringContaining('1 fixed') },
  })
  expect(await app.logged('The change is analysed')).toMatchObject({ base: tip, baselineUsed: true })
  const paths = github.requests.filter(({ service }) => service === 'api').map(({ path }) => path)
  expect(paths.filter((path) => !/^\/api\/(v3\/|graphql$)/.test(path))).toEqual([])
})

scenario('the label accepts a slowdown, in the pull request and in its merge group', async (site) => {
  const { project } = site
  await site.start()
  const pull = project.openPull(SLOW)
  expect((await site.check(pull)).conclusion).toBe('failure')
  expect(codeScanningCheck(project.remote, pull).conclusion).toBe('failure')
  pull.labels = ['pacegate-accept']
  expect(await site.check(pull, 'labeled')).toMatchObject({
    conclusion: 'success',
    output: { title: 'Passed, as accepted' },
  })
  expect(pull.comments).toMatchObject([{ body: expect.stringContaining('as accepted') }])
  expect(codeScanningCheck(project.remote, pull).conclusion).toBe('success')
  expect(pull.inline).toHaveLength(1)

  const behind = project.openPull({ 'src/admins.ts': SLOW['src/users.ts'] }, { branch: 'admins' })
  const groups = project.remote.enqueue(pull, behind)
  for (const merge_group of groups)
    await site.send('merge_group', { action: 'checks_requested', merge_group })
  const [{ head_sha, head_ref }, next] = groups
  const head_branch = head_ref.replace('refs/heads/', '')
  expect((await site.finished(head_sha)).conclusion).toBe('success')
  expect(await site.finished(next.head_sha)).toMatchObject({
    conclusion: 'failure',
    annotations: [{ path: 'src/admins.ts' }],
  })

  pull.labels = []
  const check_suite = { app: { id: site.registration.id }, head_sha, head_branch, pull_requests: [] }
  await site.send('check_suite', { action: 'rerequested', check_suite })
  expect(await site.finished(head_sha, 2)).toMatchObject({
    conclusion: 'failure',
    annotations: [{ path: 'src/users.ts' }],
  })
  expect(project.remote.analyses).toHaveLength(2)
})

scenario(
  "a fork's pull request is checked, and again on request, with nothing posted twice",
  async (site) => {
    await site.start()
    const pull = site.project.openPull(SLOW, { fork: true })
    const first = await site.check(pull)
    const check_run = {
      id: first.id,
      head_sha: pull.headSha,
      check_suite: { head_branch: null, pull_requests: [] },
    }
    await site.send('check_run', { action: 'rerequested', check_run: { ...check_run, app: { id: 1 } } })
    await site.send('check_run', {
      action: 'rerequested',
      check_run: { ...check_run, app: { id: site.registration.id } },
    })
    expect(await site.finished(pull.headSha, 2)).toMatchObject({
      conclusion: 'failure',
      annotations: first.annotations,
    })
    expect(site.server.log.filter(({ msg }) => msg === 'A webhook is queued')).toHaveLength(2)
    expect([site.runsOn(pull.headSha), pull.reviews, pull.comments].map(({ length }) => length)).toEqual([
      2, 1, 1,
    ])
  },
)

scenario('a newer push supersedes an older job, in whatever order the webhooks come', async (site) => {
  const { project } = site
  const app = await site.start()
  const pull = project.openPull(SLOW)
  const oldest = structuredClone(pull)
  const fetching = site.hold(isFetch)
  await site.sendPull('opened', pull)
  await fetching.reached

  project.commit('feature', { 'src/users.ts': comments(1) + PER_ITEM })
  const middle = structuredClone(pull)
  project.commit('feature', { 'src/users.ts': comments(1) + BATCHED })
  await site.sendPull('synchronize', pull)
  await site.sendPull('labeled', pull)
  await site.sendPull('synchronize', middle)
  await app.logged('The job is dropped')
  await app.logged('The job is done', 3)
  fetching.release()

  expect(await site.finished(oldest.headSha)).toMatchObject({
    conclusion: 'cancelled',
    output: { title: 'Superseded' },
  })
  expect((await site.finished(pull.headSha)).conclusion).toBe('success')
  // The push and the label came together, and share a check run.
  expect(site.registration.checkRuns).toHaveLength(2)
  expect([...pull.reviews, ...pull.comments]).toEqual([])
  expect(project.remote.analyses).toMatchObject([{ commit: pull.headSha }])
})

scenario('writes that GitHub carries out but does not confirm are not repeated', async (site) => {
  const { project, github } = site
  await site.start()
  delete site.installation.permissions['security-events']
  const unconfirmed = new Set(['"queued"', '"annotations"'])
  github.intercept = ({ path, raw }) => {
    const kind = [...unconfirmed].find((text) => path.includes('check-runs') && raw.includes(text))
    return unconfirmed.delete(kind) ? FAULTS['502 after the effect']() : undefined
  }
  const files = Array.from({ length: 60 }, (_, index) => [`src/list${index}.js`, scanning(`unique${index}`)])
  const run = await site.check(project.openPull(Object.fromEntries(files)))
  expect(unconfirmed.size).toBe(0)
  expect(site.registration.checkRuns).toHaveLength(1)
  expect(run.annotations.map(({ path }) => path).sort()).toEqual(files.map(([path]) => path).sort())
  expect(run).toMatchObject({
    conclusion: 'success',
    output: { text: expect.stringContaining('security-events: write') },
  })
})

scenario("a fork's loosening applies only while the label is on, in its merge group too", async (site) => {
  const { project } = site
  await site.start()
  const loosened = { 'src/users.ts': `// @generated\n${PER_ITEM}`, 'pacegate.yml': 'exclude: [src]' }
  const pull = project.openPull(loosened, { fork: true })
  project.commit('main', { 'pacegate.json': '{ "gate": { "acceptLabel": "slow" } }' })
  const held = {
    conclusion: 'failure',
    output: { summary: expect.stringMatching(/`exclude` gains[^]*None of this was applied.*`slow`/) },
  }
  expect(await site.check(pull)).toMatchObject(held)
  pull.labels = ['slow']
  expect(await site.check(pull, 'labeled')).toMatchObject({ conclusion: 'success', annotations: [] })
  pull.labels = []
  expect(await site.check(pull, 'unlabeled')).toMatchObject(held)

  const [merge_group] = project.remote.enqueue(pull)
  await site.send('merge_group', { action: 'checks_requested', merge_group })
  expect(await site.finished(merge_group.head_sha)).toMatchObject(held)
})

scenario('a change in a language that is not read passes, says so, and starts no comment', async (site) => {
  await site.start()
  const pull = site.project.openPull({ 'lib/users.rb': 'ids.each { |id| User.find(id) }\n' })
  const { conclusion, output } = await site.check(pull)
  expect([conclusion, output.title]).toEqual([
    'success',
    'Passed, but none of the changed source was checked',
  ])
  expect(output.summary).toContain('lib/users.rb')
  const action = await site.project.check(pull)
  expect(action.log).toContain('The gate passed, but none of the changed source was checked.')
  expect([pull.comments, pull.reviews]).toEqual([[], []])
})
