import { embedSources } from '../../src/explorer/embed.js'
import { at, buildFinding, buildReport } from '../support/reports.js'
import { file } from './metrics.js'

const TEXT = 'const a = 1\n'
const PLENTY = 1000

const input = {
  report: buildReport({
    files: [file('changed.ts', 1), file('huge.ts', 1)],
    findings: [
      buildFinding({ status: 'existing', locations: [at('old.ts', 1)] }),
      buildFinding({ status: 'fixed', locations: [at('changed.ts', 1)] }),
      buildFinding({ locations: [at('loop.ts', 1), at('query.py', 1)] }),
    ],
  }),
  imports: [],
  readSource: async (path) => (path === 'huge.ts' ? TEXT.repeat(PLENTY) : TEXT),
}
const namesOf = (sources) =>
  sources.map(({ side, path, scopes }) => `${side} ${path}${scopes ? ' mapped' : ''}`)

test('new findings come first, then changed files, and a fixed finding brings its base', async () => {
  const { sources, omitted } = await embedSources(input, {
    total: PLENTY,
    file: PLENTY,
    mapped: PLENTY,
  })
  expect(namesOf(sources)).toEqual([
    'head loop.ts mapped',
    'head query.py',
    'base changed.ts',
    'head changed.ts mapped',
    'head old.ts',
  ])
  expect(omitted).toBe(1)
})

test('what does not fit the budget is counted', async () => {
  const { sources, omitted } = await embedSources(input, {
    total: 2 * TEXT.length,
    file: PLENTY,
    mapped: TEXT.length - 1,
  })
  expect([namesOf(sources), omitted]).toEqual([['head loop.ts', 'head query.py'], 4])
})

test('a fast run maps no symbols, and a scan embeds no file without a finding', async () => {
  const report = buildReport({
    base: undefined,
    files: input.report.files,
    findings: input.report.findings.slice(0, 1),
  })
  expect(namesOf((await embedSources({ ...input, report, fast: true })).sources)).toEqual(['head old.ts'])
})
