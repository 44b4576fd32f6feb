import { Client } from '@modelcontextprotocol/sdk/client/index.js'
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js'
import { createProject } from '../explorer/project.js'
import { runCli } from '../support/cli.js'
import { distFile } from '../support/dist.js'

const repo = createProject()
const client = new Client({ name: 'test', version: '1.0.0' })
const protocolErrors: Error[] = []

beforeAll(async () => {
  client.onerror = (error) => protocolErrors.push(error)
  await client.connect(
    new StdioClientTransport({
      command: process.execPath,
      args: [distFile('cli.js'), 'mcp', repo.dir, '--no-cache'],
    }),
  )
})
afterEach(() => expect(protocolErrors).toEqual([]))
afterAll(() => client.close())

async function call(name: string, args: Record<string, unknown>) {
  const { content, isError = false } = await client.callTool({ name, arguments: args }, undefined, {
    timeout: 170_000,
  })
  return { isError, text: content[0].text }
}

test('it offers three tools', async () => {
  const { tools } = await client.listTools()
  expect(tools.map(({ name }) => name)).toEqual(['check', 'hotspots', 'explain'])
})

test('hotspots ranks a folder, and explain takes files and rules', async () => {
  expect((await call('hotspots', { path: 'lib', metrics: ['cyclomatic'], limit: 1 })).text).toMatch(
    /1\. 100\.0 {2}lib\/ping\.ts/,
  )
  expect((await call('explain', { subject: 'src/db.ts' })).text).toContain('Imported by\n  src/customers.ts')
  expect((await call('explain', { subject: 'quadratic-scan' })).text).toMatch(/^# /)
})

test.each([
  ['check', { base: 'no-such-branch' }, 'no-such-branch'],
  ['hotspots', { metrics: ['speed'] }, 'The metrics are:'],
  ['hotspots', { path: '..' }, 'There is no folder'],
  ['hotspots', { limit: 0 }, 'limit'],
  ['explain', { subject: 'io-in-lop' }, 'Did you mean'],
])('%s with %j is an error that the agent can read', async (name, args, text) => {
  expect(await call(name, args)).toEqual({ isError: true, text: expect.stringContaining(text) })
})

test('an agent sees its slow change, has it explained, undoes it and passes', async () => {
  const before = await call('check', { benchmarks: false })
  expect(before).toEqual({ isError: false, text: expect.stringMatching(/^Gate: failed\./) })
  const [, id] = /^src\/orders\.ts:\d+ +\w+ io-in-loop .*\[(.+)\]$/m.exec(before.text)
  expect((await call('explain', { subject: id })).text).toContain('await findCustomer(order.customerId)')

  repo.git('stash', '--include-untracked')
  expect((await call('check', {})).text).toMatch(/^Gate: passed\. Findings: 0 new[^]*unique: skipped/)
})

test('the server ends when its input does', async () => {
  expect(await runCli(['mcp'], { cwd: repo.dir, input: '' })).toEqual({ status: 0, stdout: '', stderr: '' })
})
