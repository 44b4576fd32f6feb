import { rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { runCheck } from '../../src/pipeline/check.js'
import { createFolder, createRepo } from '../support/git-repo.js'
import { CUSTOMERS, NO_QUERY_IN_LOOP, QUERY_IN_LOOP } from '../support/sources.js'

const CLEAN = { 'customers.ts': CUSTOMERS, 'orders.ts': NO_QUERY_IN_LOOP }
const SLOW = { 'customers.ts': CUSTOMERS, 'orders.ts': QUERY_IN_LOOP }

function changed(before, after) {
  const repo = createRepo(before)
  repo.commit()
  repo.write(after)
  return repo
}

async function check(cwd: string, options = {}) {
  const { report } = await runCheck({ cwd, cache: false, ...options })
  const loud = report.findings.filter(({ severity }) => severity !== 'note')
  return {
    ...report,
    said: loud.map(({ status, ruleId, locations }) => `${status} ${ruleId} ${locations[0].path}`),
  }
}

test('a working tree, its commit and a bare clone give one answer', async () => {
  const repo = changed(CLEAN, SLOW)
  const onDisk = await check(repo.dir)
  expect(onDisk).toMatchObject({
    said: ['new io-in-loop orders.ts'],
    gate: { status: 'failed' },
    head: { commit: null },
  })

  const commit = repo.commit()
  repo.write({ 'orders.ts': null, 'pacegate.yml': 'not: valid' })
  const bare = createFolder()
  repo.git('clone', '--quiet', '--bare', '.', bare)
  for (const cwd of [repo.dir, bare]) {
    expect(await check(cwd, { base: 'main~1', head: 'main' })).toEqual({ ...onDisk, head: { commit } })
  }
})

test('what the base branch did after the fork is not blamed on the change', async () => {
  const repo = changed(SLOW, CLEAN)
  repo.git('branch', 'topic')
  repo.commit('Mend it on main')
  repo.git('switch', '--quiet', 'topic')
  repo.write({ 'notes.md': 'Unrelated\n' })
  expect((await check(repo.dir)).summary.findings).toMatchObject({ new: 0, fixed: 0 })
})

test('a rename that is not yet staged makes nothing new', async () => {
  const repo = changed(SLOW, { 'orders.ts': null, 'öffene orders.ts': `// Moved\n${QUERY_IN_LOOP}` })
  expect((await check(repo.dir)).summary.findings).toMatchObject({ new: 0, fixed: 0 })
})

test('in a repository without commits, everything is new', async () => {
  expect(await check(createRepo().dir)).toMatchObject({ findings: [], gate: { status: 'passed' } })
  const report = await check(createRepo(SLOW).dir)
  expect(report.said).toEqual(['new io-in-loop orders.ts'])
  expect(report.base).toBeUndefined()
})

describe.each([
  ['too large', QUERY_IN_LOOP + '// padding\n'.repeat(400_000), 'larger than 4 MiB'],
  ['binary', Buffer.from([0, 255, 0, 0, 1, 2, 0, 0]), 'binary'],
  ['an LFS pointer', 'version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n', 'LFS'],
  ['broken', QUERY_IN_LOOP.replace('for (', 'for for ((('), 'Syntax error'],
])('a changed source file that is %s', (_, content, cause) => {
  test('is reported, leaves the gate incomplete and fixes nothing', async () => {
    const report = await check(changed(SLOW, { 'orders.ts': content }).dir)
    expect(report.gate).toEqual({ status: 'incomplete', reasons: [expect.stringContaining('orders.ts')] })
    expect(report.diagnostics).toContainEqual({ path: 'orders.ts', message: expect.stringContaining(cause) })
    expect(report.summary.findings.fixed).toBe(0)
  })

  test('does not matter where it is excluded', async () => {
    const repo = changed({ ...SLOW, 'pacegate.yml': 'exclude: [orders.ts]' }, { 'orders.ts': content })
    expect((await check(repo.dir)).gate.status).toBe('passed')
  })
})

test('links and submodules are reported and not followed', async () => {
  const repo = changed(CLEAN, {})
  const outside = createRepo(SLOW)
  outside.commit()
  symlinkSync(join(outside.dir, 'orders.ts'), join(repo.dir, 'linked.ts'))
  repo.git('clone', '--quiet', outside.dir, 'nested')
  const { report, readSource } = await runCheck({ cwd: repo.dir, cache: false })
  expect(report).toMatchObject({ findings: [], gate: { status: 'passed' } })
  expect(report.diagnostics).toEqual([
    { path: 'linked.ts', message: expect.stringContaining('symbolic link') },
    { path: 'nested', message: expect.stringContaining('submodule') },
  ])
  expect(await readSource('linked.ts')).toBeUndefined()
})

test.each([
  ['*.ts linguist-generated', []],
  ['/orders.ts linguist-vendored=true', []],
  ['*.ts linguist-generated\norders.ts -linguist-generated', ['new io-in-loop orders.ts']],
])('with the attributes %j', async (attributes, said) => {
  expect((await check(changed({ ...CLEAN, '.gitattributes': attributes }, SLOW).dir)).said).toEqual(said)
})

describe('the config', () => {
  test('of head judges both sides, and the report says that it is looser', async () => {
    const report = await check(changed(SLOW, { 'pacegate.yml': 'rules: { io-in-loop: off }' }).dir)
    expect(report.said).toEqual([])
    expect(report.loosened).toEqual(['Rule `io-in-loop` goes from warning to off.'])
  })

  test('that is named, and new in the change, is compared with the defaults', async () => {
    const repo = changed(CLEAN, { 'ci/speed.yml': 'exclude: [orders.ts]' })
    expect((await check(repo.dir, { configFile: 'ci/speed.yml' })).loosened).toEqual([
      '`exclude` gains `orders.ts`.',
    ])
  })

  test('of base may be broken', async () => {
    const report = await check(changed({ 'pacegate.yml': 'gaet: {}' }, { 'pacegate.yml': 'gate: {}' }).dir)
    expect(report.gate.status).toBe('passed')
    expect(report.diagnostics).toEqual([{ message: expect.stringContaining('unknown key "gaet"') }])
  })

  test('is the first found', async () => {
    const repo = changed(CLEAN, { 'src/main/resources/application.properties': 'pacegate.gate.latency=1%' })
    const latency = async (options = {}) =>
      (await runCheck({ cwd: repo.dir, cache: false, ...options })).config.gate.latency
    expect(await latency()).toBe(0.01)
    repo.write({ '.github/pacegate.yml': 'gate: { latency: 2% }' })
    expect(await latency()).toBe(0.02)
    repo.write({ 'pacegate.json': Buffer.from('\uFEFF{ "gate": { "latency": "3%" } }', 'utf16le') })
    expect(await latency()).toBe(0.03)
    expect(await latency({ configFile: '.github/pacegate.yml' })).toBe(0.02)
  })

  test('in a legacy code page is refused where a value could be misread', async () => {
    const repo = changed(CLEAN, { 'pacegate.yml': Buffer.from('# Größe\nexclude: [größe]', 'latin1') })
    await expect(check(repo.dir)).rejects.toThrow(
      'pacegate.yml:2: this line has characters that are not UTF-8',
    )
  })

  test('cannot link out of the checkout', async () => {
    const repo = changed(CLEAN, {})
    symlinkSync(join(createFolder({ 'other.yml': 'gate: {}' }), 'other.yml'), join(repo.dir, 'pacegate.yml'))
    await expect(check(repo.dir)).rejects.toThrow('links to something outside')
  })

  test('of a package applies in its folder, where findings are limited to it', async () => {
    const inPackages = (files) =>
      Object.fromEntries(
        ['a', 'b'].flatMap((name) => Object.entries(files).map(([path, text]) => [`${name}/${path}`, text])),
      )
    const repo = changed(
      { ...inPackages(CLEAN), 'a/pacegate.yml': 'gate: { findings: never }' },
      inPackages(SLOW),
    )
    expect(await check(join(repo.dir, 'a'))).toMatchObject({
      said: ['new io-in-loop a/orders.ts'],
      gate: { status: 'passed' },
    })
    expect(await check(join(repo.dir, 'b'))).toMatchObject({
      said: ['new io-in-loop b/orders.ts'],
      gate: { status: 'failed' },
    })
  })
})

test('an added ignore comment is listed, and one that only moved is not', async () => {
  const ignored = QUERY_IN_LOOP.replace(
    '    rows.push',
    '    // pacegate-ignore io-in-loop: at most three\n    rows.push',
  )
  const repo = changed(CLEAN, { 'orders.ts': ignored })
  expect(await check(repo.dir)).toMatchObject({
    said: [],
    loosened: ['An ignore comment for `io-in-loop` is added at `orders.ts:7`: at most three'],
  })
  repo.commit()
  repo.write({ 'orders.ts': null, 'moved.ts': `\n\n${ignored}` })
  expect((await check(repo.dir)).loosened).toBeUndefined()
})

test('marking changed code as generated is listed', async () => {
  const report = await check(
    changed(CLEAN, { ...SLOW, '.gitattributes': 'orders.ts linguist-generated' }).dir,
  )
  expect(report.loosened).toEqual(['`.gitattributes` now marks `orders.ts` as generated or vendored.'])
})

test('benchmarks that may not run leave the gate incomplete', async () => {
  const repo = changed({ ...CLEAN, 'pacegate.yml': 'benchmarks: [{ function: orders.ts#openOrders }]' }, {})
  expect(await check(repo.dir, { benchmarks: { unavailable: 'This is a fork.' } })).toMatchObject({
    benchmarks: [{ verdict: 'skipped', unjudged: true, reason: 'This is a fork.' }],
    gate: { status: 'incomplete' },
  })
})

test('a file whose content the clone lacks is reported, and the rest is checked', async () => {
  const repo = changed(
    { ...CLEAN, 'lost.ts': 'export const a = 1' },
    { ...SLOW, 'lost.ts': 'export const a = 2' },
  )
  repo.commit()
  const blob = repo.git('rev-parse', 'main:lost.ts').trim()
  rmSync(join(repo.dir, '.git/objects', blob.slice(0, 2), blob.slice(2)))
  const { said, diagnostics } = await check(repo.dir, { base: 'main~1', head: 'main' })
  expect(said).toEqual(['new io-in-loop orders.ts'])
  expect(diagnostics).toEqual([{ path: 'lost.ts', message: expect.stringContaining('lacks its content') }])
})
