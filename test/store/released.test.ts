// The files in fixtures/formats are as releases wrote them. Add to them; never change them.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { validReport } from '../../src/github/report-schema.js'
import { runCheck } from '../../src/pipeline/check.js'
import { decodeBaseline } from '../../src/store/baseline.js'
import { PROJECT_ROOT } from '../support/dist.js'
import { createRepo } from '../support/git-repo.js'

const stored = (name: string) => readFileSync(join(PROJECT_ROOT, 'fixtures/formats', name))

test('a version 1 baseline opens, and its history reaches the next report', async () => {
  const baseline = stored('baseline-v1.bin')
  const { commit, history } = decodeBaseline(baseline)
  expect(history).toMatchObject([{ commit, errors: 1 }])
  const repo = createRepo({ 'a.ts': 'export const a = 1' })
  repo.commit()
  const { report } = await runCheck({ cwd: repo.dir, baseline, cache: false })
  expect(report.history).toEqual(history)
})

test('a version 1 report is read whole', () => {
  const text = stored('report-v1.json').toString()
  expect(validReport(JSON.parse(text))).toEqual(JSON.parse(text))
})
