import { runBaseline } from '../../src/pipeline/baseline.js'
import { runCheck, type CheckOptions } from '../../src/pipeline/check.js'
import type { Fork } from '../../src/pipeline/terms.js'
import { createFolder, createRepo, type Files } from '../support/git-repo.js'
import { CUSTOMERS, NO_QUERY_IN_LOOP, QUERY_IN_LOOP } from '../support/sources.js'

const CLEAN = { 'customers.ts': CUSTOMERS, 'orders.ts': NO_QUERY_IN_LOOP }
const SLOW = { 'orders.ts': QUERY_IN_LOOP }
const SCAN = 'export const unique = (all: number[]) => all.filter((one, at) => all.indexOf(one) === at)\n'
const MINIFIED = `;${'void {};'.repeat(900)}\n`
/** Lets git see a rename. */
const BULK = Array.from({ length: 40 }, (_, index) => `export const limit${index} = ${index}\n`).join('')

const ignoring = (comment: string) =>
  QUERY_IN_LOOP.replace('    rows.push', `    // ${comment}\n    rows.push`)
const IGNORED = ignoring('pacegate-ignore io-in-loop: at most three')

function pullRequest(before: Files, after: Files) {
  const repo = createRepo({ ...CLEAN, ...before })
  const base = repo.commit()
  repo.git('switch', '--quiet', '--create', 'topic')
  repo.write(after)
  const head = repo.commit()
  const run = async (options = {}) => {
    const benchmarks = { unavailable: 'Not now.' }
    const { report, config } = await runCheck({
      cwd: repo.dir,
      cache: false,
      base,
      head,
      benchmarks,
      ...options,
    })
    const loud = report.findings.filter(({ severity }) => severity !== 'note')
    return { ...report, config, said: loud.map(({ status, ruleId }) => `${status} ${ruleId}`) }
  }
  const fork = ({ labels = [], baseTip = base, ...options }: Partial<Fork & CheckOptions> = {}) =>
    run({ fork: { baseTip, labels }, ...options })
  return { repo, base, branch: run, fork }
}

const config = (text: string, name = 'pacegate.yml') => ({ [name]: text })

function movedTo(path: string, before: Files = {}): [Files, Files] {
  const imported = QUERY_IN_LOOP.replace('./customers', path.includes('/') ? '../customers' : './customers')
  return [
    { 'orders.ts': NO_QUERY_IN_LOOP + BULK, ...before },
    { 'orders.ts': null, [path]: imported + BULK },
  ]
}

const STRICT = 'gate: { findings: warning }'

test.each<[string, Files, Files, string]>([
  ['the gate', {}, { ...SLOW, ...config('gate: { findings: never }') }, '`gate.findings`'],
  ['a rule', {}, { ...SLOW, ...config('rules: { io-in-loop: warning }') }, 'no longer gives errors'],
  ['`exclude`', {}, { ...SLOW, ...config('exclude: [orders.ts]') }, '`exclude`'],
  ['a deleted config', config(STRICT), { 'unique.ts': SCAN, 'pacegate.yml': null }, '`gate.findings`'],
  ['a moved config', config(STRICT), { 'unique.ts': SCAN, 'pacegate.yml': null, 'old.yml': STRICT }, 'gate'],
  [
    'a shadowing config',
    config(STRICT, '.github/pacegate.yml'),
    { 'unique.ts': SCAN, ...config('{}') },
    'gate',
  ],
  ['attributes', {}, { ...SLOW, '.gitattributes': '*.ts linguist-vendored' }, '`.gitattributes`'],
  ['a mark', {}, { 'orders.ts': `// @generated\n${QUERY_IN_LOOP}` }, 'marks `orders.ts` as generated'],
  ['a minified look', {}, { 'orders.ts': QUERY_IN_LOOP + MINIFIED }, 'looks minified'],
  ['a move to tests', ...movedTo('orders.test.ts'), 'moves to `orders.test.ts`'],
  ['a move to scripts', ...movedTo('scripts/orders.ts'), 'moves to'],
  ['a move to an excluded folder', ...movedTo('old/orders.ts', config('exclude: [old]')), 'moves to'],
  [
    'a move to a marked folder',
    ...movedTo('api/orders.ts', { '.gitattributes': 'api/* linguist-generated' }),
    'moves to',
  ],
  ['an ignore comment', {}, { 'orders.ts': IGNORED }, 'An ignore comment'],
  [
    'a wider ignore comment',
    { 'orders.ts': `${NO_QUERY_IN_LOOP}// pacegate-ignore memoizable\n` },
    { 'orders.ts': ignoring('pacegate-ignore memoizable, io-in-loop') },
    'comment for `io-in-loop`',
  ],
  ['an ignore comment behind a mark', {}, { 'orders.ts': `// @generated\n${IGNORED}` }, 'as generated'],
])('loosening by %s passes on a branch, and fails from a fork', async (_, before, after, listed) => {
  const pull = pullRequest(before, after)
  const loosened = expect.arrayContaining([expect.stringContaining(listed)])
  const own = await pull.branch()
  expect(own).toMatchObject({ gate: { status: 'passed' }, loosened })
  expect(own.heldUntil).toBeUndefined()
  expect(await pull.fork()).toMatchObject({
    gate: { status: 'failed', reasons: [expect.stringContaining('New `')] },
    loosened,
    heldUntil: { label: 'pacegate-accept' },
  })
})

test('with the label, a fork is judged as a branch is', async () => {
  const pull = pullRequest(
    {},
    { 'orders.ts': IGNORED, 'more.ts': QUERY_IN_LOOP + MINIFIED, ...config('gate: { growth: false }') },
  )
  expect(await pull.fork({ labels: ['Pacegate-Accept'] })).toEqual(await pull.branch())
})

test.each<[string, Files]>([
  ['a mark', { 'orders.ts': `// @generated\n${QUERY_IN_LOOP}` }],
  ['a minified look', { 'orders.ts': QUERY_IN_LOOP + MINIFIED }],
  ['a move', { 'orders.ts': null, 'orders.gen.ts': QUERY_IN_LOOP }],
  ['a move to what is not source', { 'orders.ts': null, 'orders.txt': QUERY_IN_LOOP }],
])('%s fixes nothing', async (_, after) => {
  const pull = pullRequest(SLOW, after)
  expect(await pull.branch()).toMatchObject({ said: [], loosened: [expect.stringContaining('`orders.')] })
  expect(await pull.fork()).toMatchObject(
    after['orders.txt']
      ? { said: [], gate: { status: 'incomplete' } }
      : { said: ['existing io-in-loop'], gate: { status: 'passed' } },
  )
})

test('a file that is added with a mark is judged only in a fork', async () => {
  const pull = pullRequest({}, { 'more.ts': `// @generated\n${QUERY_IN_LOOP}` })
  expect((await pull.branch()).loosened).toBeUndefined()
  expect(await pull.fork()).toMatchObject({ said: ['new io-in-loop'], heldUntil: {} })
})

test('what base already leaves out stays left out', async () => {
  const marked = (text: string) => `// @generated\n${text}`
  const report = await pullRequest(
    { 'orders.ts': IGNORED, 'made.ts': marked(''), 'kept.ts': IGNORED, ...config('exclude: [old.ts]') },
    {
      'orders.ts': `\n${IGNORED.replaceAll('rows', 'lines')}`,
      'made.ts': marked(QUERY_IN_LOOP),
      'kept.ts': '',
      'all.ts': IGNORED,
      'old.ts': QUERY_IN_LOOP,
      'orders.test.ts': QUERY_IN_LOOP,
    },
  ).fork()
  expect([report.said, report.loosened, report.heldUntil]).toEqual([[], undefined, undefined])
})

test('a fork cannot lend an old ignore comment to new code', async () => {
  const pull = pullRequest(
    { 'spare.ts': '// pacegate-ignore io-in-loop: at most three\nexport const a = 1\n' },
    { 'spare.ts': 'export const a = 1\n', 'orders.ts': IGNORED },
  )
  expect((await pull.fork()).said).toEqual(['new io-in-loop'])
})

test('the label is the one that the base branch names', async () => {
  const pull = pullRequest(config('gate: { acceptLabel: slow }'), {
    ...SLOW,
    ...config('gate: { acceptLabel: bug, findings: never }'),
  })
  const gate = { acceptLabel: 'slow' }
  expect(await pull.fork({ labels: ['bug'] })).toMatchObject({ gate: { status: 'failed' }, config: { gate } })
  expect(await pull.fork({ labels: ['slow'] })).toMatchObject({
    gate: { status: 'passed' },
    config: { gate },
  })
})

test('what tightens applies at once, beside what is held back', async () => {
  const tighter = 'rules: { quadratic-scan: error, io-in-loop: off }\ngate: { latency: 5%, growth: false }'
  const report = await pullRequest({}, { ...SLOW, 'unique.ts': SCAN, ...config(tighter) }).fork()
  expect(report.said).toEqual(['new io-in-loop', 'new quadratic-scan'])
  expect(report.gate.reasons).toHaveLength(2)
  expect(report.config.gate).toMatchObject({ latency: 0.05, growth: true })
})

test('a setting that only looks stricter hides nothing', async () => {
  const asking = (times: number) =>
    `export async function load(url: string) {\n${'  console.log(await fetch(url))\n'.repeat(times)}}\n`
  const limit = (threshold: number) =>
    config(`rules: { repeated-io: { severity: error, threshold: ${threshold} } }`)
  const pull = pullRequest({ 'load.ts': asking(2), ...limit(3) }, { 'load.ts': asking(3), ...limit(2) })
  expect((await pull.branch()).said).not.toContain('new repeated-io')
  expect((await pull.fork()).said).toContain('new repeated-io')
})

test('a fork from an old commit is judged by the rules of today', async () => {
  const lax = { ...config('gate: { findings: never }'), '.gitattributes': 'orders.ts linguist-generated' }
  const { repo, fork } = pullRequest(lax, SLOW)
  repo.git('switch', '--quiet', 'main')
  repo.write({ 'pacegate.yml': null, '.gitattributes': null })
  expect((await fork({ baseTip: repo.commit() })).gate.status).toBe('failed')
})

test("a broken config fails a fork's check with the findings, and one in base does not block its repair", async () => {
  const broken = config('gaet: {}')
  expect((await pullRequest({}, { ...SLOW, ...broken }).fork()).gate.reasons).toEqual([
    expect.stringContaining('unknown key "gaet"'),
    expect.stringContaining('io-in-loop'),
  ])
  expect((await pullRequest(broken, config('gate: {}')).fork()).gate.status).toBe('passed')
  const repair = await pullRequest(broken, { ...SLOW, ...config('exclude: [orders.ts]') }).fork()
  expect(repair).toMatchObject({ said: ['new io-in-loop'], loosened: ['`exclude` gains `orders.ts`.'] })
})

test("a named config is base's, or the workflow's if no commit has it", async () => {
  const lax = config('gate: { findings: never }', 'ci/speed.yml')
  const options = { configFile: 'ci/speed.yml' }
  expect((await pullRequest({}, { ...SLOW, ...lax }).fork(options)).gate.status).toBe('failed')
  const { repo, fork } = pullRequest({}, SLOW)
  repo.write(lax)
  expect((await fork(options)).gate.status).toBe('passed')
})

test("base's benchmarks stay as they are, and head's join them", async () => {
  const listing = (...entries: string[]) =>
    entries.map((entry) => `  - { function: orders.ts#openOrders, name: ${entry} }\n`).join('')
  const before = listing('weakened, size: 900', 'edited', 'watched')
  const after = listing('weakened, size: 9', 'edited, flags: [-O0]', 'watched, watch: [data]', 'added')
  const {
    config: used,
    loosened,
    benchmarks,
  } = await pullRequest(
    config(`prepare: make\nbenchmarks:\n  - function: customers.ts#findCustomer\n${before}`),
    config(`prepare: 'true'\nbenchmarks:\n${after}`),
  ).fork()
  expect(used).toMatchObject({
    prepare: 'make',
    benchmarks: [
      { name: 'findCustomer' },
      { name: 'weakened', size: 900 },
      { name: 'edited', flags: [] },
      { name: 'watched', watch: ['data'] },
      { name: 'edited (as changed)', flags: ['-O0'] },
      { name: 'added' },
    ],
  })
  expect(benchmarks.filter(({ unjudged }) => unjudged)).toHaveLength(6)
  expect(loosened.join()).toMatch(/removed.*smaller sizes.*`edited` is built.*`prepare`/)
})

test("a benchmark follows its file's rename", async () => {
  const measuring = (path: string) => config(`benchmarks: [{ function: ${path}#openOrders }]`)
  const moved = { 'orders.ts': null, 'open.ts': NO_QUERY_IN_LOOP, ...measuring('open.ts') }
  const { benchmarks, loosened } = await pullRequest(measuring('orders.ts'), moved).fork()
  expect([benchmarks.map((each) => each.function), loosened]).toEqual([['open.ts#openOrders'], undefined])
})

test('neither a cache nor a baseline carries an answer between a fork and a branch', async () => {
  const { repo, base, branch, fork } = pullRequest(
    {},
    { 'orders.ts': IGNORED + MINIFIED, 'unique.ts': SCAN, ...config('rules: { quadratic-scan: error }') },
  )
  const [held, applied] = [await fork(), await branch()]
  expect([held.said.length, applied.said.length]).toEqual([2, 1])
  const { baseline } = await runBaseline({ cwd: repo.dir, head: base, cache: false })
  expect({ ...(await fork({ baseline })), history: undefined }).toEqual(held)
  const usual = process.env.PACEGATE_CACHE_DIR
  process.env.PACEGATE_CACHE_DIR = createFolder()
  try {
    for (let round = 0; round < 2; round++)
      expect([await fork({ cache: true }), await branch({ cache: true })]).toEqual([held, applied])
  } finally {
    if (usual === undefined) delete process.env.PACEGATE_CACHE_DIR
    else process.env.PACEGATE_CACHE_DIR = usual
  }
})
