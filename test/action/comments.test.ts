import MarkdownIt from 'markdown-it'
import { problemsIn, scenario } from './project.js'
import { BATCHED, comments, PER_ITEM, scanning } from './sources.js'

const HUMAN = { login: 'reviewer', type: 'User' } as const

scenario(
  'one review holds the worst thirty, the summary has the rest, and a re-run adds none',
  async (project) => {
    const files = Array.from({ length: 35 }, (_, index) => [`src/a${index}.js`, scanning()])
    const pull = project.openPull({ ...Object.fromEntries(files), 'src/users.ts': PER_ITEM })
    await project.check(pull)
    await project.check(pull)
    expect([pull.reviews.length, pull.inline.length, pull.inline[0].path]).toEqual([1, 30, 'src/users.ts'])
    for (const [path] of files) expect(pull.comments[0].body).toContain(path)
  },
)

const caller = `import { label } from './label'

export async function labels(ids: string[]) {
  const result = []
  for (const id of ids) result.push(await label(id))
  return result
}
`
const helper = (body: string) => `import { PrismaClient } from '@prisma/client'

const prisma = new PrismaClient()

export async function label(id: string) {
  ${body}
}
`

scenario(
  'a finding outside the diff is anchored to the changed line that caused it',
  async (project) => {
    const pull = project.openPull({
      'src/label.ts': helper('return prisma.user.findUnique({ where: { id } })'),
    })
    const { report } = await project.check(pull)
    expect(problemsIn(report)).toEqual(['new io-in-loop src/labels.ts'])
    expect(pull.inline).toMatchObject([
      { path: 'src/label.ts', line: 6, body: expect.stringContaining('src/labels.ts#L5') },
    ])
  },
  { 'src/labels.ts': caller, 'src/label.ts': helper('return id') },
)

scenario('a 422 loses no finding', async (project) => {
  const pull = project.openPull({ 'src/users.ts': PER_ITEM, 'src/unique.js': scanning() })
  project.remote.unshownPaths.add('src/users.ts')
  const { requests, annotations } = await project.check(pull)
  expect(requests.filter(({ path }) => path.endsWith('/reviews')).map(({ status }) => status)).toEqual([
    422, 200,
  ])
  expect(pull.inline).toMatchObject([{ path: 'src/unique.js' }])
  expect(pull.comments[0].body).toMatch(/what to do[^]*findUnique/)
  expect(annotations).toMatchObject([{ file: 'src/users.ts' }])
})

scenario(
  "others' comments are never touched, marker or not, and a thread with replies is kept",
  async (project) => {
    const pull = project.openPull({ 'src/users.ts': PER_ITEM })
    await project.check(pull)
    const copies = [pull.comments, pull.inline].map((list) => Object.assign(list[0], { user: HUMAN }))
    const before = structuredClone(copies)
    await project.check(pull)
    expect([pull.comments.length, pull.inline.length]).toEqual([2, 2])

    const ours = pull.inline[1]
    pull.inline.push({ ...ours, id: 1, user: HUMAN, body: 'Will do.', in_reply_to_id: ours.id })
    project.commit('feature', { 'src/users.ts': BATCHED })
    await project.check(pull, { permissions: { contents: 'write', 'pull-requests': 'write' } })
    expect(copies).toEqual(before)
    expect(pull.inline).toHaveLength(3)
    expect([ours.body.includes('**Fixed**'), ours.resolved]).toEqual([true, undefined])
  },
)

scenario('a file that no longer parses is not called fixed', async (project) => {
  const pull = project.openPull({ 'src/users.ts': PER_ITEM })
  await project.check(pull)
  project.commit('feature', { 'src/users.ts': 'export async function loadUsers(ids: {{{ ]\n' })
  const { outputs, messages } = await project.check(pull)
  expect([outputs.status, messages[0].command]).toEqual(['incomplete', 'warning'])
  expect(pull.inline[0].body).not.toContain('Fixed')
  expect(pull.comments[0].body).toContain('Pacegate: incomplete')
})

scenario('a run for an outdated head posts nothing, and keeps its own verdict', async (project) => {
  const pull = project.openPull({ 'src/users.ts': PER_ITEM })
  const outdated = project.pullEvent(pull)
  project.remote.git('tag', 'kept', outdated.sha)
  project.commit('feature', { 'src/users.ts': comments(1) + BATCHED, 'src/unique.js': scanning() })
  await project.check(pull)
  const before = structuredClone(pull)
  expect((await project.start(outdated)).exitCode).toBe(1)
  expect(pull).toEqual(before)
  expect(project.remote.analyses).toHaveLength(1)
})

scenario('names from the repository stay text in comments and in the log', async (project) => {
  const path = 'src/@octocat `x` [a](b) #1 &amp; ##[error]é.js'
  const source = `export const table = {\n  ['</details> | @octocat']: ${scanning().replace('export ', '')}}\n`
  const pull = project.openPull({ [path]: source, [path.replace('é', 'broken')]: 'function ((( {\n' })
  const { log, jobSummary } = await project.check(pull)
  expect(pull.inline).toMatchObject([{ path }])
  for (const body of [pull.comments[0].body, pull.inline[0].body, jobSummary]) {
    const outsideCode = new MarkdownIt({ html: true }).render(body).replace(/<code[^]*?<\/code>/g, '')
    expect(outsideCode).not.toMatch(/@octocat|href="b"/)
    expect(outsideCode.split('<details>')).toHaveLength(outsideCode.split('</details>').length)
  }
  expect(log.split('\n').filter((line) => !line.startsWith('::') && line.includes('##['))).toEqual([])
})
