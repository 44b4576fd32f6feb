import { brotliCompressSync, brotliDecompressSync } from 'node:zlib'
import fc from 'fast-check'
import { runBaseline } from '../../src/pipeline/baseline.js'
import { runCheck } from '../../src/pipeline/check.js'
import { runScan } from '../../src/pipeline/scan.js'
import { createFolder, createRepo } from '../support/git-repo.js'
import { CUSTOMERS, NO_QUERY_IN_LOOP, QUERY_IN_LOOP, SCAN_IN_LOOP } from '../support/sources.js'

beforeAll(() => {
  process.env.PACEGATE_CACHE_DIR = createFolder()
})

const asStored = ({ report }) => JSON.parse(JSON.stringify({ ...report, history: undefined }))

async function withWork(options) {
  const work = { parsed: 0, linked: 0 }
  const onProgress = ({ task }) => (task === 'Parsing' ? work.parsed++ : work.linked++)
  return { ...(await runCheck({ ...options, onProgress })), work }
}

test('over any series of edits, a cache or a baseline gives the report of a cold run', async () => {
  const script = fc.constantFrom(
    null,
    QUERY_IN_LOOP,
    NO_QUERY_IN_LOOP,
    CUSTOMERS,
    'function (',
    Buffer.alloc(9),
  )
  const edit = fc.record(
    {
      'orders.ts': script,
      'copy.js': script,
      'customers.ts': fc.constantFrom(null, CUSTOMERS, 'export const findCustomer = (id) => id'),
      'unique.py': fc.constantFrom(null, SCAN_IN_LOOP, `\n\n${SCAN_IN_LOOP}`),
      'unique.txt': fc.constantFrom(null, SCAN_IN_LOOP),
      'pacegate.yml': fc.constantFrom(
        null,
        'rules: { io-in-loop: note }',
        'exclude: [orders.ts]',
        'io: { assumedItems: 7 }',
      ),
      '.gitattributes': fc.constantFrom(null, '*.py linguist-generated'),
    },
    { requiredKeys: [] },
  )
  const repo = createRepo({ 'customers.ts': CUSTOMERS })
  const cwd = repo.dir
  let findings = 0
  for (const [files, fast] of fc.sample(fc.tuple(edit, fc.boolean()), { seed: 4, numRuns: 10 })) {
    const { baseline } = await runBaseline({ cwd, head: repo.commit(), cache: false })
    repo.write(files)
    const cold = asStored(await runCheck({ cwd, fast, cache: false }))
    expect(asStored(await runCheck({ cwd, fast, cache: false, baseline }))).toEqual(cold)
    expect(asStored(await runCheck({ cwd, fast }))).toEqual(cold)
    expect(asStored(await runCheck({ cwd, fast }))).toEqual(cold)
    expect(asStored(await runScan({ path: cwd }))).toEqual(
      asStored(await runScan({ path: cwd, cache: false })),
    )
    findings += cold.findings.length
  }
  expect(findings).toBeGreaterThan(0)
}, 900_000)

test('a warm run parses only what changed and links only head', async () => {
  const repo = createRepo({ 'customers.ts': `${CUSTOMERS}// warm\n`, 'orders.ts': NO_QUERY_IN_LOOP })
  repo.commit()
  expect((await withWork({ cwd: repo.dir })).work).toEqual({ parsed: 2, linked: 1 })
  repo.write({ 'orders.ts': QUERY_IN_LOOP })
  expect((await withWork({ cwd: repo.dir })).work).toEqual({ parsed: 1, linked: 1 })
  expect((await withWork({ cwd: repo.dir })).work).toEqual({ parsed: 0, linked: 1 })
  repo.commit()
  await withWork({ cwd: repo.dir })
  expect((await withWork({ cwd: repo.dir })).work).toEqual({ parsed: 0, linked: 0 })
})

describe('a baseline', () => {
  const repo = createRepo({ 'customers.ts': CUSTOMERS, 'orders.ts': NO_QUERY_IN_LOOP })
  const base = repo.commit()
  repo.write({ 'orders.ts': QUERY_IN_LOOP })
  const head = repo.commit()
  const options = { cwd: repo.dir, base, head, cache: false }
  const baselineOf = async (commit: string, previous?: Uint8Array) =>
    (await runBaseline({ ...options, head: commit, previous })).baseline
  const edited = (from: string | RegExp, to: string) => (bytes) =>
    brotliCompressSync(
      Buffer.from(brotliDecompressSync(bytes).toString('latin1').replace(from, to), 'latin1'),
    )

  test('spares all work on base', async () => {
    const { work, baselineUsed } = await withWork({ ...options, baseline: await baselineOf(base) })
    expect({ work, baselineUsed }).toEqual({ work: { parsed: 1, linked: 1 }, baselineUsed: true })
  })

  test.each([
    ['cut short', (bytes) => bytes.subarray(0, 200), 'is damaged'],
    ['empty', () => new Uint8Array(), 'is damaged'],
    ['something else', () => brotliCompressSync('null\n'), 'is damaged'],
    ['edited', edited('findUnique', 'findOthers'), 'is damaged'],
    ['of a later format', edited('"version":1', '"version":2'), 'another format'],
    ['of another analyser', edited(/"analyser":"/, '"analyser":"x'), 'is stale'],
    ['of another commit', () => baselineOf(head), 'is stale'],
  ])('that is %s is rebuilt, with a notice', async (_, spoil, notice) => {
    const cold = asStored(await runCheck(options))
    const result = await runCheck({ ...options, baseline: await spoil(await baselineOf(base)) })
    expect(result.baselineUsed).toBe(false)
    expect(asStored(result)).toEqual({ ...cold, diagnostics: [{ message: expect.stringContaining(notice) }] })
  })

  test('carries one point of history a commit, across analyser versions', async () => {
    const earlier = edited(/"analyser":"/, '"analyser":"x')(await baselineOf(base))
    const { report } = await runBaseline({ ...options, previous: await baselineOf(head, earlier) })
    expect(report.history).toMatchObject([
      { commit: base, errors: 0 },
      { commit: head, errors: 1 },
    ])
  })

  test('keeps the latest hundred points', async () => {
    const { report, baseline } = await runBaseline({ ...options, head: base })
    const points = Array.from({ length: 100 }, (_, index) => ({
      ...report.history[0],
      commit: String(index).padStart(40, '0'),
    }))
    const previous = edited(/"history":\[.*?\]/, `"history":${JSON.stringify(points)}`)(baseline)
    const { history } = (await runBaseline({ ...options, previous })).report
    expect(history.map(({ commit }) => commit)).toEqual([
      ...points.slice(1).map(({ commit }) => commit),
      head,
    ])
  })
})
