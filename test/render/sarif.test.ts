import { renderSarif } from '../../src/render/sarif/index.js'
import { at, buildFinding, buildReport } from '../support/reports.js'
import { sarifProblems } from '../support/sarif.js'

const resultsOf = (findings, options = {}) => renderSarif(buildReport({ findings }), options).runs[0].results

test('meets the schema and the requirements of GitHub, with and without findings', () => {
  const findings = [
    buildFinding({ locations: [at('src/é #1.ts', 3, 9, 'loop'), at('b.ts', 1), at('b.ts', 1)] }),
    buildFinding({ id: 'other', status: 'existing', severity: 'note', ruleId: 'memoizable' }),
  ]
  const diagnostics = [{ path: 'big.ts', message: 'Too large.' }]
  expect(sarifProblems(renderSarif(buildReport({ findings, diagnostics }), { category: 'web' }))).toEqual([])
  expect(sarifProblems(renderSarif(buildReport()))).toEqual([])
})

test('the validator notices a broken log', () => {
  const log = renderSarif(buildReport({ findings: [buildFinding()] }))
  delete log.runs[0].results[0].partialFingerprints
  expect(sarifProblems(log)).toEqual(['result: primaryLocationLineHash'])
  log.runs[0].results[0].level = 'fatal'
  expect(sarifProblems(log)[0]).toContain('level')
})

test('a fingerprint follows the finding, not its line or status', () => {
  const [first, moved, other] = [
    buildFinding(),
    buildFinding({ status: 'existing', locations: [at('src/users.ts', 40)] }),
    buildFinding({ id: 'other' }),
  ].map((finding) => resultsOf([finding])[0].partialFingerprints.primaryLocationLineHash)
  expect(moved).toBe(first)
  expect(other).not.toBe(first)
})

test('a region is one line, and spans it when the source is known', () => {
  const [result] = resultsOf([buildFinding({ locations: [at('a b.ts', 3, 9)] })], {
    lineAt: () => '  load(id)\r',
  })
  expect(result.locations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: 'a%20b.ts' },
    region: { startLine: 3, endLine: 3, startColumn: 3, endColumn: 11 },
  })
})

test('leaves out fixed findings, and past the cap keeps the new and the worst', () => {
  const findings = [
    buildFinding({ id: 'fixed', status: 'fixed' }),
    buildFinding({ id: 'old warning', status: 'existing', severity: 'warning' }),
    buildFinding({ id: 'old error', status: 'existing' }),
    buildFinding({ id: 'new warning', severity: 'warning' }),
  ]
  const [run] = renderSarif(buildReport({ findings }), { maxResults: 2 }).runs
  expect(run.results.map((result) => result.partialFingerprints['pacegateFindingId/v1'])).toEqual([
    'new warning',
    'old error',
  ])
  expect(run.invocations[0].toolExecutionNotifications[0].message.text).toContain('Left out for size')
})
