import { measuredFindings } from '../../src/compare/measured.js'
import { parseConfig } from '../../src/config/load.js'
import { addStaticEstimate } from '../../src/profiler/static-estimate.js'
import { benchmarkDetail } from '../../src/render/terminal/benchmark-detail.js'
import { coloursFor } from '../../src/render/terminal/text.js'

const line = (at, nanoseconds, growth = 'O(n)') => ({
  path: 'a.js',
  line: at,
  hits: 100,
  nanoseconds,
  timeShare: nanoseconds / 1e8,
  growth,
})
const side = (growth, nanoseconds, lines) => ({
  growth: { class: growth, candidates: [growth] },
  points: [
    { n: 10, nanoseconds: 200, steps: 10 },
    { n: 10000, nanoseconds },
  ],
  typical: { n: 10000, nanoseconds },
  lines,
})
const QUADRATIC = {
  name: 'unique',
  function: 'a.js#unique',
  verdict: 'regressed',
  latency: { ratio: 205, low: 200, high: 210, size: 10000 },
  growthChange: { kind: 'rise', exponent: 1, low: 1, high: 1 },
  base: side('O(n)', 2e5, [line(2, 1e5), line(3, 1e5)]),
  head: side('O(n^2)', 41e6, [line(2, 1e5), line(3, 41e6, 'O(n^2)')]),
}
const ANALYSIS = {
  functions: [
    {
      name: 'unique',
      path: 'a.js',
      startLine: 1,
      endLine: 9,
      growth: 'O(values)',
      cost: [{ factors: ['values'], logs: [] }],
    },
  ],
}
const edit = (at, baseLines = 1, headLines = 1) => ({ baseStart: at, baseLines, headStart: at, headLines })

function findings(benchmark, hunks, config = '{}') {
  const changes = [{ status: 'modified', path: 'a.js', basePath: 'a.js', hunks }]
  return measuredFindings([benchmark], changes, ANALYSIS, parseConfig(config, 'pacegate.yml'))
}
const grades = (...given) => findings(...given).map(({ ruleId, severity }) => `${ruleId} ${severity}`)

test('a rise in growth is put on the changed line, in plain words', () => {
  const [finding] = findings(QUADRATIC, [edit(2), edit(3)])
  expect(finding.locations.map(({ startLine }) => startLine)).toEqual([3])
  expect(finding.message).toBe(
    "This line's work grew from O(n) to O(n²); at n = 10,000 the function went from 200 µs to 41 ms.",
  )
  expect(finding.recommendation.text).toMatch(/growth-classes\.md#on2$/)
})

test('when the slow line is unchanged, the finding is on the change and leads to it', () => {
  const [finding] = findings(QUADRATIC, [edit(2)])
  expect(finding.locations.map(({ startLine }) => startLine)).toEqual([2, 3])
  expect(finding.message).toContain('the work of `a.js:3` grew')
})

test('a slowdown is put on the line that added time, not on the hottest one, though lines moved', () => {
  const slower = {
    ...QUADRATIC,
    growthChange: undefined,
    latency: { ratio: 1.3, low: 1.25, high: 1.35, size: 10000 },
    base: side('O(n)', 1e6, [line(2, 1e6)]),
    head: side('O(n)', 1.3e6, [line(2, 1e3), line(3, 3e5), line(4, 1e6)]),
  }
  expect(findings(slower, [{ ...edit(2, 0, 2), baseStart: 1 }])).toMatchObject([
    { ruleId: 'latency-regression', title: '`unique` is 30% slower', locations: [{ startLine: 3 }] },
  ])
})

test('without a profile, the finding is on the function', () => {
  const [finding] = findings({ ...QUADRATIC, head: side('O(n^2)', 41e6, []) }, [edit(3)])
  expect(finding.locations).toMatchObject([{ path: 'a.js', startLine: 1 }])
})

test('settings and the size of the rise decide the severity', () => {
  const logRise = {
    ...QUADRATIC,
    verdict: 'unchanged',
    growthChange: { ...QUADRATIC.growthChange, kind: 'log-rise' },
  }
  expect(grades(QUADRATIC, [])).toEqual(['growth-regression error', 'latency-regression error'])
  expect(grades(QUADRATIC, [], 'gate: { growth: false }')).toEqual([
    'growth-regression warning',
    'latency-regression error',
  ])
  expect(grades(QUADRATIC, [], 'rules: { growth-regression: off, latency-regression: note }')).toEqual([
    'latency-regression note',
  ])
  expect(grades(logRise, [])).toEqual(['growth-regression warning'])
  expect(grades({ ...QUADRATIC, verdict: 'inconclusive', growthChange: undefined }, [])).toEqual([])
})

test('the static estimate stands beside the measured class, with a remark when they disagree', () => {
  const target = { path: 'a.js', symbol: 'unique' }
  const [agreeing, disagreeing] = [side('O(n log n)', 1), side('O(n^2)', 1)]
  expect(addStaticEstimate(agreeing, ANALYSIS, target)).toBeUndefined()
  expect(agreeing.growth.static).toBe('O(values)')
  expect(addStaticEstimate(disagreeing, ANALYSIS, target)).toMatch(
    /suggests O\(values\), but O\(n\^2\) was measured/,
  )
})

test('the terminal shows the curve and the source with its figures', () => {
  const sources = new Map([['a.js', ['function unique(v) {', '  first()', '  second("\u001b[2J")', '}']]])
  const text = benchmarkDetail(QUADRATIC, { colours: coloursFor(false), width: 80, sources }).join('\n')
  expect(text).toMatch(/10 +200 ns +10 +█\n +10,000 +41 ms +█{33}\n/)
  expect(text).toMatch(/100 +O\(n\^2\) +41 ms +41\.0% +3 │ {3}second/)
  expect(text).not.toContain('\u001b')
})
