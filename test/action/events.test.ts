import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { createFolder } from '../support/git-repo.js'
import { alertsIn, problemsIn, scenario } from './project.js'
import { BATCHED, LINEAR, PER_ITEM, scanning } from './sources.js'

scenario(
  'a merge group answers for its own pull request, and takes the label of no other',
  async (project) => {
    const accepted = project.openPull({ 'src/users.ts': PER_ITEM })
    accepted.labels.push('pacegate-accept')
    const harmless = project.openPull({ 'README.md': 'Hello\n' }, { branch: 'docs' })
    const slow = project.openPull({ 'src/admins.ts': PER_ITEM }, { branch: 'admins' })
    project.local.git('commit', '--amend', '--message', `Follow up (#${accepted.number})`)
    project.remote.synchronize(slow)
    const groups = project.remote.enqueue(accepted, harmless, slow)
    const [first, second, third] = await Promise.all(
      groups.map((merge_group) =>
        project.start(
          project.branchEvent('merge_group', merge_group.head_ref.replace('refs/heads/', ''), {
            merge_group,
          }),
        ),
      ),
    )
    expect(first).toMatchObject({ exitCode: 0, jobSummary: expect.stringContaining('`pacegate-accept`') })
    expect(second.report.base.commit).toBe(groups[0].head_sha)
    expect(second.report.gate).toEqual({ status: 'passed', reasons: [] })
    expect(third).toMatchObject({ exitCode: 1, annotations: [{ file: 'src/admins.ts' }] })
    expect([accepted, harmless, slow].flatMap(({ comments }) => comments)).toEqual([])
  },
)

scenario('the accept label is read live, so a re-run of the old event follows it', async (project) => {
  const pull = project.openPull({ 'src/users.ts': PER_ITEM })
  const unlabelled = project.pullEvent(pull)
  pull.labels.push('pacegate-accept')
  const labelled = project.pullEvent(pull)
  expect(await project.start(unlabelled)).toMatchObject({ exitCode: 0, outputs: { passed: 'true' } })
  expect(pull.comments[0].body).toMatch(/Accepted by the label `pacegate-accept`[^]*io-in-loop/)
  pull.labels.length = 0
  expect((await project.start(labelled)).exitCode).toBe(1)
  expect(pull.comments.map(({ body }) => body)).toEqual([expect.not.stringContaining('Accepted')])
})

scenario(
  'the accept label can be renamed',
  async (project) => {
    const pull = project.openPull({ 'src/users.ts': PER_ITEM })
    pull.labels.push('slow on purpose')
    expect((await project.check(pull)).report.gate).toMatchObject({ accepted: { label: 'slow on purpose' } })
  },
  { 'src/users.ts': BATCHED, 'pacegate.yml': 'gate: { acceptLabel: slow on purpose }\n' },
)

scenario(
  'the summary says when the pull request loosens the check',
  async (project) => {
    const ignored = scanning().replace(
      '    if',
      '    // pacegate-ignore quadratic-scan: always short\n    if',
    )
    const pull = project.openPull({ 'pacegate.yml': 'rules: { io-in-loop: off }\n', 'src/other.js': ignored })
    await project.check(pull)
    const [, loosened] = /loosens the check:\*\*\n\n([^]*?)\n\n/.exec(pull.comments[0].body)
    for (const subject of ['io-in-loop', 'dedupe', 'quadratic-scan']) expect(loosened).toContain(subject)
  },
  {
    'src/unique.js': LINEAR,
    'pacegate.yml': 'benchmarks: [{ name: dedupe, function: "src/unique.js#unique", args: [ints] }]\n',
  },
)

scenario('a manual run surveys the default branch, and compares any other with it', async (project) => {
  project.commit('main', { 'src/unique.js': scanning() })
  project.commit('topic/slow', { 'src/users.ts': PER_ITEM })
  const surveyed = await project.start(project.branchEvent('workflow_dispatch'))
  expect(surveyed.exitCode).toBe(0)
  expect(alertsIn(project.remote.analyses[0])).toMatchObject([{ ruleId: 'quadratic-scan' }])

  const compared = await project.start(project.branchEvent('workflow_dispatch', 'topic/slow'))
  expect(compared.exitCode).toBe(1)
  expect(problemsIn(compared.report)).toContain('new io-in-loop src/users.ts')
  expect(project.remote.artifacts.filter(({ name }) => name.includes('baseline'))).toEqual([])
})

scenario('a tag gets a report and no more, and a deleted branch nothing', async (project) => {
  const tagged = await project.start({ ...project.branchEvent('push'), ref: 'refs/tags/v1' })
  expect(tagged).toMatchObject({ exitCode: 0, jobSummary: expect.stringContaining('Pacegate: report') })
  const deleted = await project.start(project.branchEvent('push', 'main', { deleted: true }))
  expect(deleted).toMatchObject({ exitCode: 0, requests: [] })
  expect(project.remote.analyses).toEqual([])
})

scenario(
  "pull_request_target analyses a fork's code and runs none of it; pull_request runs it",
  async (project) => {
    const trace = join(createFolder(), 'ran')
    const leaveTrace = `require('node:fs').writeFileSync(${JSON.stringify(trace)}, '')\n`
    const pull = project.openPull(
      {
        'src/users.ts': PER_ITEM,
        'work.cjs': `${leaveTrace}exports.work = (n) => n\n`,
        'pacegate.yml':
          'prepare: node work.cjs\nbenchmarks: [{ name: work, function: "work.cjs#work", args: [n], budget: 2s }]\n',
      },
      { fork: true },
    )
    const { report } = await project.start(project.pullEvent(pull, 'pull_request_target'))
    expect(existsSync(trace)).toBe(false)
    expect(report.benchmarks).toMatchObject([{ unjudged: true, reason: expect.stringContaining('fork') }])
    expect(pull.inline).toHaveLength(1)

    await project.check(pull)
    expect(existsSync(trace)).toBe(true)
  },
)
