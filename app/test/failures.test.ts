import { existsSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { BATCHED, comments, PER_ITEM } from '../../test/action/sources.js'
import { createFolder } from '../../test/support/git-repo.js'
import { isFetch, scenario } from './support/deployment.js'

const EDIT = { 'src/users.ts': comments(1) + BATCHED }

const couldNotRun = (cause: RegExp) => ({
  conclusion: 'failure',
  output: { title: 'Could not run', summary: expect.stringMatching(cause) },
})

scenario('an analysis is stopped at the time limit', async (site) => {
  await site.start({ PACEGATE_TIME_LIMIT_SECONDS: '0.001' })
  expect(await site.check(site.project.openPull(EDIT))).toMatchObject(
    couldNotRun(/longer than.*\s+.*TIME_LIMIT/),
  )
})

scenario('an analysis is stopped at the memory limit, and the server lives on', async (site) => {
  const app = await site.start({ PACEGATE_MEMORY_LIMIT_MB: '16' })
  expect(await site.check(site.project.openPull(EDIT))).toMatchObject(couldNotRun(/16 MB.*\s+.*MEMORY_LIMIT/))
  expect((await fetch(`${app.url}/healthz`)).status).toBe(200)
})

scenario('a failed fetch is tried again, and the last attempt says what went wrong', async (site) => {
  await site.start({ PACEGATE_ATTEMPTS: '2' })
  let refusalsLeft = 1
  site.github.intercept = (request) =>
    isFetch(request) && refusalsLeft-- > 0 ? { answer: { status: 503 } } : undefined
  const pull = site.project.openPull({ 'src/users.ts': PER_ITEM })
  expect((await site.check(pull)).output.title).toBe('Failed')

  refusalsLeft = Infinity
  site.project.commit('feature', EDIT)
  expect(await site.check(pull, 'synchronize')).toMatchObject(couldNotRun(/Could not fetch.*503/))
  expect(pull.comments).toMatchObject([{ body: expect.stringContaining('could not run') }])
})

scenario("a repository's config cannot read outside the repository", async (site) => {
  await site.start()
  const outside = createFolder({ 'secret.yml': 'planted-secret: 1\n' })
  symlinkSync(join(outside, 'secret.yml'), join(site.project.local.dir, 'pacegate.yml'))
  const run = await site.check(site.project.openPull({}))
  expect(run).toMatchObject(couldNotRun(/links to something outside/))
  expect(run.output.summary).not.toContain('planted')
})

scenario('static analysis runs no code, and no pattern can hang it', async (site) => {
  await site.start()
  const trace = join(createFolder(), 'ran')
  const code = `import { writeFileSync } from 'node:fs'
writeFileSync(${JSON.stringify(trace)}, '')
export function each(items, ${'a'.repeat(60)}) {
  for (const item of items) ${'a'.repeat(60)}.load(item)
}
`
  const config = {
    io: { database: ['(a+)+b', '(.*a){30}z'] },
    exclude: [`${'*a'.repeat(30)}b`],
    prepare: `touch ${trace}`,
    benchmarks: [{ name: 'each', function: `${'a'.repeat(60)}.mjs#each`, args: ['ints'] }],
  }
  const run = await site.check(
    site.project.openPull({ 'pacegate.json': JSON.stringify(config), [`${'a'.repeat(60)}.mjs`]: code }),
  )
  expect(run).toMatchObject({
    conclusion: 'neutral',
    output: { summary: expect.stringContaining('not allowed benchmarks') },
  })
  expect(existsSync(trace)).toBe(false)
})
