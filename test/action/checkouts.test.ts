import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { alertsIn, problemsIn, scenario } from './project.js'
import { BATCHED, comments, PER_ITEM, scanning } from './sources.js'

const NEW_ERROR = ['new io-in-loop src/users.ts']

scenario(
  'works at depth 1 without stored credentials, and leaves the checkout as it was',
  async (project) => {
    project.commit('main', { 'README.md': 'One\n' })
    const pull = project.openPull({ 'src/users.ts': PER_ITEM })
    const event = project.pullEvent(pull)
    const { report, workspace } = await project.start(event, { checkout: { persistCredentials: false } })
    expect(report).toMatchObject({ base: { commit: pull.baseSha }, head: { commit: pull.headSha } })
    expect(problemsIn(report)).toEqual(NEW_ERROR)
    const git = (...args: string[]) => execFileSync('git', args, { cwd: workspace, encoding: 'utf8' }).trim()
    expect([git('status', '--porcelain', '--ignored'), git('rev-parse', 'HEAD')]).toEqual(['', event.sha])
    expect(readFileSync(`${workspace}/.git/config`, 'utf8')).not.toMatch(/authorization|ghs_/i)
  },
)

for (const [name, options, compareWorks] of [
  ['at depth 1', {}, true],
  ['in a full clone', { checkout: { depth: 0 } }, true],
  ['when GitHub will not compare', {}, false],
] as const) {
  scenario(
    `a base that moved on is not blamed on the author, and lines are head's, ${name}`,
    async (project) => {
      const pull = project.openPull({ 'src/users.ts': comments(10) + PER_ITEM })
      project.commit('main', { 'src/users.ts': scanning() + comments(30, 'later') + comments(10) + BATCHED })
      const refusal = { answer: { status: 404, body: { message: 'Not Found' } } }
      project.github.intercept = ({ path }) =>
        !compareWorks && path.includes('/compare/') ? refusal : undefined
      const { report } = await project.check(pull, options)
      expect(report.base.commit).toBe(pull.baseSha)
      expect(problemsIn(report)).toEqual(NEW_ERROR)
      const lineOf = (commit, line) =>
        project.remote.git('show', `${commit}:src/users.ts`).split('\n')[line - 1]
      const [analysis] = project.remote.analyses
      expect(lineOf(pull.inline[0].commit_id, pull.inline[0].line)).toMatch(/findUnique|for \(/)
      expect(lineOf(analysis.commit, alertsIn(analysis)[0].line)).toMatch(/findUnique|for \(/)
    },
    { 'src/users.ts': comments(10) + BATCHED },
  )
}

scenario("a base merged into the branch is not blamed, though the event's base is older", async (project) => {
  const pull = project.openPull({ 'README.md': 'Hello\n' })
  const tip = project.commit('main', { 'src/users.ts': PER_ITEM })
  project.local.git('checkout', '--quiet', 'feature')
  project.local.git('merge', '--no-edit', 'main')
  project.remote.synchronize(pull)
  const { report, exitCode } = await project.check(pull)
  expect([exitCode, report.base.commit]).toEqual([0, tip])
  expect(problemsIn(report)).toEqual(['existing io-in-loop src/users.ts'])
})

scenario('a force push repeats no comment', async (project) => {
  const pull = project.openPull({ 'src/users.ts': PER_ITEM })
  await project.check(pull)
  project.commit('main', { 'README.md': 'Hello\n' })
  project.local.git('branch', '--force', 'feature', 'main')
  project.commit('feature', { 'src/users.ts': comments(3) + PER_ITEM })
  expect((await project.check(pull)).exitCode).toBe(1)
  expect([pull.reviews.length, pull.inline.length, pull.comments.length]).toEqual([1, 1, 1])
  expect(pull.comments[0].body).toContain(pull.headSha)
})

scenario(
  'each package of a monorepo has its own config and summary, with paths from the root',
  async (project) => {
    const pull = project.openPull({ 'packages/api/users.ts': PER_ITEM, 'packages/web/unique.js': scanning() })
    const api = await project.check(pull, { inputs: { 'working-directory': './packages/api/' } })
    const web = await project.check(pull, { inputs: { 'working-directory': 'packages/web' } })
    expect(problemsIn(api.report)).toEqual(['new io-in-loop packages/api/users.ts'])
    expect([api.exitCode, web.exitCode]).toEqual([0, 0])
    expect(pull.inline.map(({ path }) => path)).toEqual(['packages/api/users.ts', 'packages/web/unique.js'])
    expect(pull.comments.map(({ body }) => /Pacegate \(`(.*)`\)/.exec(body)[1])).toEqual([
      'packages/api',
      'packages/web',
    ])
    expect(alertsIn(project.remote.analyses[0])[0].path).toBe('packages/api/users.ts')
  },
  { 'packages/api/users.ts': BATCHED, 'packages/api/pacegate.yml': 'gate: { findings: never }\n' },
)

scenario('a submodule that moves is passed over', async (project) => {
  const pinSubmodule = (commit: string) => {
    project.local.git('update-index', '--add', '--cacheinfo', `160000,${commit},libs/shared`)
    project.local.git('commit', '--message', 'Pin the submodule')
  }
  project.commit('main', { '.gitmodules': '[submodule "shared"]\npath = libs/shared\nurl = ../shared\n' })
  pinSubmodule('1'.repeat(40))
  const pull = project.openPull({ 'src/users.ts': PER_ITEM })
  pinSubmodule('2'.repeat(40))
  project.remote.synchronize(pull)
  expect(problemsIn((await project.check(pull)).report)).toEqual(NEW_ERROR)
  expect(pull.inline).toHaveLength(1)
})

scenario(
  'a finding beyond the 3,000 files that GitHub shows still fails the gate and is explained',
  async (project) => {
    const filler = Array.from({ length: 3100 }, (_, index) => [`data/${index}.txt`, 'text\n'])
    const pull = project.openPull({
      ...Object.fromEntries(filler),
      'a.js': scanning(),
      'src/users.ts': PER_ITEM,
    })
    expect((await project.check(pull)).exitCode).toBe(1)
    expect(pull.inline.map(({ path }) => path)).toEqual(['a.js'])
    expect(pull.comments[0].body).toMatch(/what to do[^]*src\/users\.ts/)
  },
)
