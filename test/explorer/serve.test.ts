import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { rmSync, symlinkSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { runCli } from '../support/cli.js'
import { distFile } from '../support/dist.js'
import { createFolder } from '../support/git-repo.js'
import { expectTexts, usePages } from './pages.js'
import { createProject } from './project.js'

const SECRET = 'kept-outside'
const OTHER_LANGUAGES = {
  'src/billing/tax.py': 'def tax(): return 1\n',
  'src/billing/tax.go': 'package billing\n',
  'src/billing/Tax.java': 'class Tax {}\n',
  'src/billing/tax.cpp': 'int tax() { return 1; }\n',
  'src/billing/Tax.vue': '<script lang="ts">const tax = 1</script>\n',
  'src/billing/Tax.svelte': '<script>let tax = 2</script>\n',
  'src/billing/Tax.astro': '<script>var tax = 3</script>\n',
}
const open = usePages()
const repo = createProject()
const outside = createFolder({ 'secret.ts': `export const secret = '${SECRET}'\n`, 'inner/more.ts': '' })
let server
let origin: string

// The root is src/, so the rest of the repository is outside it too.
beforeAll(async () => {
  repo.write({
    ...OTHER_LANGUAGES,
    '.gitignore': '.env\n',
    'src/.env': SECRET,
    'src/billing/invoices/send.ts': 'export const send = () => 1\n',
    'src/swapped/secret.ts': 'export const secret = 0\n',
    'src-private/key.ts': `export const key = '${SECRET}'\n`,
  })
  repo.commit()
  rmSync(join(repo.dir, 'src/swapped'), { recursive: true })
  symlinkSync(outside, join(repo.dir, 'src/swapped'), 'junction')
  symlinkSync(outside, join(repo.dir, 'src/linked'), 'junction')
  symlinkSync(join(outside, 'secret.ts'), join(repo.dir, 'src/link.ts'))
  server = spawn(process.execPath, [distFile('cli.js'), 'serve', 'src', '--port', '0', '--no-cache'], {
    cwd: repo.dir,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const [first] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')])
  origin = new URL(/http:\S+/.exec(String(first))[0]).origin
})

afterAll(async () => {
  server.kill()
  await once(server, 'exit')
})

async function ask(path: string, options = {}) {
  const [response] = await once(request(origin, { path, ...options }).end(), 'response')
  const body = await text(response)
  return { status: response.statusCode, headers: response.headers, body, json: () => JSON.parse(body) }
}

const jsonOf = async (path: string) => (await ask(path)).json()

describe('the API', () => {
  test('gives the report and views of it', async () => {
    const report = await jsonOf('/api/report')
    expect(report.files.map(({ path }) => path)).toContain('src/orders.ts')
    expect(await jsonOf('/api/summary')).toMatchObject(report.summary)
    expect(await jsonOf('/api/findings')).toHaveLength(report.findings.length)
    expect(await jsonOf('/api/findings?rule=io-in-loop&path=src/orders.ts')).toMatchObject([
      { ruleId: 'io-in-loop' },
    ])
    expect((await jsonOf('/api/analytics')).byRule).toContainEqual(
      expect.objectContaining({ ruleId: 'io-in-loop', total: 2 }),
    )
    expect((await jsonOf('/api/hotspots?metric=codeLines&limit=1')).files).toHaveLength(1)
    expect((await jsonOf('/api/graph')).imports).toContainEqual({
      path: 'src/db.ts',
      files: [],
      packages: ['@prisma/client'],
    })
    expect((await jsonOf('/api/source?path=src/db.ts')).text).toContain('new PrismaClient()')
  })

  test("lists the agent's tools", async () => {
    const { tools } = await jsonOf('/api/mcp')
    expect(tools.map(({ name }) => name)).toEqual(['check', 'hotspots', 'explain'])
    expect(tools[2].inputSchema.required).toEqual(['subject'])
  })

  test.each([
    ['/api/findings?severity=fatal', 400, 'error, warning, note'],
    ['/api/hotspots?metric=cognitve', 400, 'Did you mean `cognitive`'],
    ['/api/hotspots?limit=-1', 400, 'whole number'],
    ['/api/refresh', 405, 'Use POST'],
    ['/api/nothing', 404, '/api/report'],
    ['/../package.json', 404, '/dashboard'],
  ])('answers %s with %i and a remedy', async (path, status, remedy) => {
    const answer = await ask(path)
    expect([answer.status, answer.json().remedy]).toEqual([status, expect.stringContaining(remedy)])
  })
})

describe('the guards', () => {
  test('it listens on loopback and checks the Host header', async () => {
    expect(new URL(origin).hostname).toBe('127.0.0.1')
    const statusFor = async (host, path = '/api/summary') => (await ask(path, { headers: { host } })).status
    expect(await statusFor('localhost:9000')).toBe(200)
    expect(await statusFor('localhost.example.invalid')).toBe(403)
    expect(await statusFor('example.invalid', '/dashboard')).toBe(403)
  })

  test('other sites can neither call the API nor frame the page', async () => {
    expect(
      (await ask('/api/refresh', { method: 'POST', headers: { origin: 'http://example.invalid' } })).status,
    ).toBe(403)
    expect((await ask('/api/report', { headers: { 'sec-fetch-site': 'cross-site' } })).status).toBe(403)
    expect((await ask('/dashboard')).headers['content-security-policy']).toBe("frame-ancestors 'none'")
  })

  test.each([
    'lib/ping.ts',
    'src/../lib/ping.ts',
    'src-private/key.ts',
    '.git/config',
    'src/.env',
    'src/link.ts',
    'src/linked/secret.ts',
    'src/swapped/secret.ts',
    'src/db.ts\0',
  ])('the source of %j is not served', async (path) => {
    expect((await ask(`/api/source?${new URLSearchParams({ path })}`)).status).toBe(404)
  })

  test('no folder outside the root is scanned or listed', async () => {
    for (const folder of ['..', '../src-private', 'linked', 'linked/inner', outside, '\0']) {
      expect((await ask(`/api/report?${new URLSearchParams({ folder })}`)).status).toBe(404)
      expect((await ask(`/api/folders?${new URLSearchParams({ prefix: `${folder}/` })}`)).status).toBe(404)
    }
    expect((await jsonOf('/api/folders')).folders).toEqual(['billing'])
    expect((await ask('/api/snapshot')).body).not.toMatch(/lib\/ping|swapped\/secret|kept-outside/)
  })
})

test('the dashboard shows any file on demand, refreshes, and opens and remembers folders', async () => {
  const page = await open(`${origin}/dashboard#/code?path=src/db.ts&lines=3`)
  await expectTexts(page.locator('.details .name'), ['prisma', 'PrismaClient'])
  await page.locator('.source [style*="--code-token-keyword"]').first().waitFor()

  await page.keyboard.press('o')
  await page.getByRole('combobox').fill('b')
  await expectTexts(page.getByRole('option'), ['billing'])
  await page.keyboard.press('Tab')
  await expectTexts(page.getByRole('option'), ['billing/invoices'])
  await page.keyboard.press('Enter')
  await expectTexts(page.locator('h1'), ['Scan of billing/invoices'])

  await page.keyboard.press('5')
  await expectTexts(page.locator('.rows .row-text'), ['src/billing/invoices/send.ts'])
  repo.write({ 'src/billing/invoices/void.ts': 'export const cancel = () => 2\n' })
  await page.getByRole('button', { name: 'Scan again' }).click()
  await expectTexts(page.locator('.rows .row-text'), [
    'src/billing/invoices/send.ts',
    'src/billing/invoices/void.ts',
  ])

  await page.reload()
  await page.getByTitle('Open another folder').click()
  await expectTexts(page.getByRole('option'), ['src/ the served root', 'billing/invoices recent', 'billing'])
})

test('every analysed language is highlighted', async () => {
  const page = await open(`${origin}/dashboard`)
  for (const [path, source] of Object.entries(OTHER_LANGUAGES)) {
    await page.goto(`${origin}/dashboard#/code?path=${path}`)
    await expectTexts(page.locator('.line-text:has([style*="--code-token-keyword"])'), [source.trim()])
  }
})

test('a taken port, a bad port and a missing folder each get a cause and a remedy', async () => {
  const serve = (...args) => runCli(['serve', ...args], { cwd: outside })
  expect(await serve('--port', new URL(origin).port)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--port 0'),
  })
  expect(await serve('--port', '70000')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('from 0 to 65535'),
  })
  expect(await serve('missing')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is not a folder'),
  })
})
