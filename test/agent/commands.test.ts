import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createProject } from '../explorer/project.js'
import { runCli, runCliJson } from '../support/cli.js'
import { PROJECT_ROOT } from '../support/dist.js'
import { createFolder } from '../support/git-repo.js'

const repo = createProject()
const run = (...args: string[]) => runCli(args, { cwd: repo.dir })
const inOrders = (report) =>
  report.findings.find(
    ({ ruleId, locations }) => ruleId === 'io-in-loop' && locations[0].path === 'src/orders.ts',
  )

describe('hotspots', () => {
  test('ranks files and functions, and says what drives each rank', async () => {
    const { status, stdout } = await run('hotspots')
    expect(status).toBe(0)
    expect(stdout).toMatch(/Files\n[^]*src\/orders\.ts\n +.*estimated latency [\d,.]+ ms \(\d+%\)/)
    expect(stdout).toMatch(/Functions\n[^]*openOrders {2}src\/orders\.ts:4/)
  })

  test('takes a folder, metrics and a limit', async () => {
    const { stdout } = await run(
      'hotspots',
      'lib',
      '--metric',
      'cognitive,cyclomatic',
      '--limit',
      '1',
      '--format',
      'json',
    )
    expect(JSON.parse(stdout)).toMatchObject({
      metrics: ['cognitive', 'cyclomatic'],
      files: [{ path: 'lib/ping.ts', score: 100 }],
      functions: [{ name: 'ping', line: 3 }],
    })
  })
})

describe('explain', () => {
  test('a rule is its manual page', async () => {
    const page = readFileSync(join(PROJECT_ROOT, 'docs/rules/io-in-loop.md'), 'utf8')
    expect((await run('explain', 'io-in-loop')).stdout).toBe(page.replaceAll('\t', '  '))
  })

  test('a file, named from any folder, has its rank, findings and imports', async () => {
    const { stdout } = await runCli(['explain', 'orders.ts'], { cwd: join(repo.dir, 'src') })
    expect(stdout).toMatch(/^src\/orders\.ts \(typescript\)\n\nHotspot \d+ of \d+ files, driven by/)
    expect(stdout).toMatch(/Findings\n {2}src\/orders\.ts:\d+ {2}\w+ io-in-loop/)
    expect(stdout).toContain('Imports\n  src/customers.ts\n  src/db.ts')
    const ping = JSON.parse((await run('explain', 'lib/ping.ts', '--format', 'json')).stdout)
    expect(ping).toMatchObject({ importedBy: ['lib/pong.ts', 'src/game.ts'], cycle: ['lib/pong.ts'] })
  })

  test('a finding is found by the start of its id, in a scan, a comparison or a saved report', async () => {
    const out = createFolder()
    const { report } = await runCliJson(['check', '--no-bench', '--out', out], { cwd: repo.dir })
    const { id } = inOrders(report)
    for (const source of [[], ['--base', 'main'], ['--report', join(out, 'report.json')]]) {
      const { stdout } = await run('explain', id.slice(0, -2), ...source)
      expect(stdout).toMatch(
        /Code\n[^]*await findCustomer[^]*Trail\n[^]*src\/customers\.ts:4[^]*What to do\n/,
      )
    }
  })
})

test.each([
  [['hotspots', '--metric', 'cognitve'], 'Did you mean `cognitive`?'],
  [['hotspots', '--limit', '0'], 'whole number from 1'],
  [['explain', 'io-in-lop'], 'Did you mean the rule `io-in-loop`?'],
  [['explain', '0123456789ab'], 'is not a file, a rule or the id of a finding'],
  [['explain', 'src'], 'is a folder'],
  [['explain', '0123456789ab', '--report', 'tsconfig.json'], 'Could not read tsconfig.json as a report'],
])('%j exits with 2 and a remedy', async (args, message) => {
  expect(await run(...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) })
})

test('source cannot send escape codes to the terminal', async () => {
  const cwd = createFolder({
    'a.ts':
      'export async function all(urls: string[]) {\n  for (const url of urls) await fetch(url) // \u001B[2J\n}\n',
  })
  const { report } = await runCliJson(['scan'], { cwd })
  const { stdout } = await runCli(
    ['explain', report.findings.find(({ ruleId }) => ruleId === 'io-in-loop').id],
    { cwd },
  )
  expect(stdout).toContain('// \uFFFD[2J')
})

test('scan --agent writes the compact set, and the large files only on request', async () => {
  const out = createFolder()
  const read = (name) => readFileSync(join(out, 'agent', name), 'utf8')
  const json = (name) => JSON.parse(read(name))
  await run('scan', '--out', out, '--agent', '--full-tree', '--graph')
  expect(json('graph.json').cycles).toEqual([['lib/ping.ts', 'lib/pong.ts']])
  expect(read('tree-full.json')).toContain('"name": "openOrders"')

  const { report } = await runCliJson(['scan', '--out', out, '--agent'], { cwd: repo.dir })
  const names = ['README.md', 'findings.json', 'hotspots.json', 'metrics.json', 'report.md', 'tree.json']
  expect(readdirSync(join(out, 'agent')).sort()).toEqual(names)
  expect(
    read('README.md')
      .match(/(?<=^\| `)[\w.-]+/gm)
      .sort(),
  ).toEqual(names.slice(1))
  expect(inOrders(json('findings.json'))).toEqual({
    ...inOrders(report),
    prompt: expect.stringMatching(/await findCustomer[^]*pacegate check/),
  })
  expect(read('report.md')).toContain(inOrders(report).id)
  expect(json('tree.json').root.metrics.codeLines).toBe(
    report.files.reduce((sum, file) => sum + file.codeLines, 0),
  )
  expect(Object.keys(json('metrics.json').metrics)).toEqual(
    expect.arrayContaining(json('hotspots.json').metrics),
  )
})
