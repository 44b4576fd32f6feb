import { renderComment } from '../../src/render/markdown/comment.js'
import { isWorthPosting, renderSummary } from '../../src/render/markdown/summary.js'
import { at, BASE, buildFinding, buildReport, HEAD } from '../support/reports.js'

const repositoryUrl = 'https://github.test/acme/shop'
const unfolded = (summary: string) => summary.replace(/<details>[^]*<\/details>/, '')
const measurement = (growth: string | null, nanoseconds: number) => ({
  growth: { class: growth, candidates: ['O(n)', 'O(n log n)'] },
  points: [{ n: 1000, nanoseconds }],
})
const benchmark = (verdict, extra = {}) => ({ name: 'unique', function: 'a.ts#unique', verdict, ...extra })

test('opens with the verdict, its reasons and both commits', () => {
  const lines = renderSummary(buildReport({ findings: [buildFinding()] })).split('\n\n')
  expect(lines.slice(0, 3)).toEqual([
    '## ❌ Pacegate: failed',
    '- There is a new error.',
    'Base `aaaaaaa` → head `bbbbbbb` · 1 new, 0 fixed',
  ])
})

test('an incomplete run is not shown as passed', () => {
  const report = buildReport({
    gate: { status: 'incomplete', reasons: ['`unique` was not judged.'] },
    benchmarks: [benchmark('skipped', { unjudged: true, reason: 'The code is from a fork.' })],
  })
  expect(renderSummary(report)).toMatch(/^## ⚠️ Pacegate: incomplete[^]*not judged[^]*from a fork/)
  expect(renderSummary(report)).not.toContain('passed')
})

test('tables give base, head and change', () => {
  const metrics = { name: 'load', path: 'a.ts', startLine: 1, endLine: 9, codeLines: 9, metrics: {} }
  const summary = renderSummary(
    buildReport({
      benchmarks: [
        benchmark('regressed', {
          latency: { ratio: 1.5, low: 1.4, high: 1.6, size: 1000 },
          base: measurement(null, 2e6),
          head: measurement('O(n^2)', 3e6),
        }),
      ],
      functions: [
        {
          ...metrics,
          cyclomatic: 4,
          cognitive: 2,
          growth: 'O(n)',
          base: { ...metrics, cyclomatic: 1, cognitive: 3, growth: null },
        },
      ],
    }),
  )
  expect(summary).toMatch(/regressed \| 2(\.0+)? ms \| 3(\.0+)? ms \| \*\*\+50%\*\* \(\+40% to \+60%\)/)
  expect(summary).toContain('`O(n)` or `O(n log n)` → `O(n^2)`')
  expect(summary).toContain('| `load` | 1 → 4 (+3) | 3 → 2 (−1) | unknown → `O(n)` |')
})

test('links new findings into head and fixed ones into base, and folds notes', () => {
  const findings = [
    buildFinding({ locations: [at('src/a (1).ts', 4, 6)] }),
    buildFinding({ status: 'fixed', locations: [at('old.ts', 2)] }),
    buildFinding({ severity: 'note', title: 'A mere note' }),
  ]
  const summary = renderSummary(buildReport({ findings }), { repositoryUrl })
  expect(summary).toContain(`/blob/${HEAD}/src/a%20%281%29.ts#L4-L6)`)
  expect(summary).toContain(`/blob/${BASE}/old.ts#L2)`)
  expect(summary).toContain('A mere note')
  expect(unfolded(summary)).not.toContain('A mere note')
})

test('explains only the findings that have no inline comment', () => {
  const report = buildReport({ findings: [buildFinding()] })
  expect(renderSummary(report)).toContain('findMany')
  expect(renderSummary(report, { commented: new Set(['finding-1']) })).not.toContain('findMany')
})

test('says what was accepted and loosened, and shows the trend', () => {
  const point = {
    commit: BASE,
    date: '2026-01-02T03:04:05Z',
    warnings: 0,
    codeLines: 9,
    meanCognitive: 1,
    estimatedLatencyMs: 5,
  }
  const summary = renderSummary(
    buildReport({
      gate: {
        status: 'passed',
        reasons: [],
        accepted: { label: 'pacegate-accept', reasons: ['It is slower.'] },
      },
      loosened: ['`io-in-loop` is turned off.'],
      history: [0, 4, 7].map((errors) => ({ ...point, errors })),
    }),
  )
  expect(unfolded(summary)).toMatch(/`pacegate-accept`[^]*It is slower[^]*loosens[^]*turned off/)
  expect(summary).toContain('0 ▁▅█ 7')
})

test.each([2000, 20_000, 60_000, 1_000_000])(
  'fits %i bytes, keeping the worst finding and counting the rest',
  (budget) => {
    const findings = Array.from({ length: 5000 }, (_, index) =>
      buildFinding({ id: `f${index}`, severity: 'warning', message: 'é'.repeat(5000) }),
    )
    findings.push(buildFinding({ title: 'The worst' }))
    const summary = renderSummary(buildReport({ findings }), { budget, repositoryUrl })
    expect(Buffer.byteLength(summary)).toBeLessThanOrEqual(budget)
    expect(summary).toMatch(/5001 new[^]*The worst[^]*and \d+ more in the full report/)
    expect(summary.split('<details>')).toHaveLength(summary.split('</details>').length)
  },
)

test('a report without a base lists its findings and gives no verdict', () => {
  const summary = renderSummary(
    buildReport({ base: undefined, findings: [buildFinding({ status: 'existing' })] }),
  )
  expect(summary).toMatch(/^## 📋 Pacegate: report[^]*### Findings[^]*One query per item/)
})

test.each([
  [{}, false],
  [{ findings: [buildFinding({ severity: 'note' }), buildFinding({ status: 'existing' })] }, false],
  [{ benchmarks: [benchmark('unchanged'), benchmark('skipped')] }, false],
  [{ findings: [buildFinding({ severity: 'warning' })] }, true],
  [{ findings: [buildFinding({ status: 'fixed' })] }, true],
  [{ benchmarks: [benchmark('improved')] }, true],
  [{ loosened: ['A benchmark is removed.'] }, true],
])('knows what is worth posting: case %#', (overrides, expected) => {
  expect(isWorthPosting(buildReport(overrides))).toBe(expected)
})

test('an inline comment has the trail, the advice and an estimate marked as one', () => {
  const finding = buildFinding({
    locations: [at('a.ts', 3, 3, 'the loop'), at('b.ts', 8, 8, 'the query')],
    recommendation: { text: 'Batch it.', replacement: 'const fence = "```"' },
    latencyEstimate: { currentMs: 500, optimizedMs: 5, savingPercent: 99, assumptions: '100 items' },
  })
  const links = { report: buildReport(), repositoryUrl }
  const comment = renderComment([finding], links, finding)
  expect(comment).toMatch(/1\. \[`a.ts:3`\]\(.*#L3\) the loop\n2\. \[`b.ts:8`\]\(.*#L8\) the query/)
  expect(comment).toMatch(/Batch it[^]*Estimate, not measured.*100 items/)
  expect(comment).toContain('````suggestion\nconst fence = "```"\n````')
  expect(renderComment([finding], links)).not.toContain('suggestion')
})
