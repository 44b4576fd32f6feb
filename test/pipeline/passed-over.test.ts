import colours from 'picocolors'
import { runCheck } from '../../src/pipeline/check.js'
import { runScan } from '../../src/pipeline/scan.js'
import { isWorthPosting, renderSummary } from '../../src/render/markdown/summary.js'
import { renderTerminal } from '../../src/render/terminal/report.js'
import { createFolder, createRepo } from '../support/git-repo.js'

const CODE = 'export const a = 1\n'
const RUST = Array.from({ length: 40 }, (_, index) => `src/part${index}.rs`)
const UNCHECKED = {
  'app/user.rb': 'class User; end\n',
  'bin/deploy': '#!/usr/bin/env ruby\n',
  'Old.vue': '<script lang="coffee">a = -> 1</script>\n',
  'api.ts': `// @generated\n${CODE}`,
  'app.min.js': CODE,
  'vendor/lib.js': CODE,
  ...Object.fromEntries(RUST.map((path) => [path, 'fn main() {}\n'])),
}
const NOT_SOURCE = { 'notes.md': 'Hello\n', 'data.json': '{}\n', 'vendor/README.md': 'Hello\n' }

test('changed source that is not checked is named, and the verdict is no all-clear', async () => {
  const repo = createRepo({ 'old.php': '<?php\n', 'gone.kt': '\n', 'pacegate.yml': 'exclude: [legacy]\n' })
  repo.commit()
  const check = async (files) => {
    repo.write(files)
    const { report } = await runCheck({ cwd: repo.dir, cache: false })
    const canvas = { width: 200, colours: colours.createColors(false), sources: new Map() }
    const terminal = renderTerminal(report, { ...canvas, command: 'check', verbose: false })
    return { report, markdown: renderSummary(report), terminal }
  }

  const quiet = await check({ ...NOT_SOURCE, 'gone.kt': null, 'legacy/a.rb': '\n' })
  expect(quiet.report.diagnostics).toEqual([])
  expect(quiet.markdown).toContain('✅')

  const { report, markdown, terminal } = await check(UNCHECKED)
  expect(report.gate).toEqual({ status: 'passed', reasons: [] })
  expect(isWorthPosting(report)).toBe(false)
  expect(report.diagnostics.flatMap(({ unchecked }) => unchecked).sort()).toEqual(
    Object.keys(UNCHECKED).sort(),
  )
  expect(report.diagnostics).toHaveLength(7)
  for (const text of [markdown, terminal]) {
    expect(text).toContain('passed, but none of the changed source was checked')
    expect(text).toMatch(/app\/user\.rb.*does not read Ruby/)
    expect(text).toMatch(/api\.ts.*it is generated/)
    expect(text).toMatch(/app\.min\.js.*it is minified/)
    expect(text).toContain('40 Rust files')
  }
  expect(markdown).not.toMatch(/✅|<details>/)

  const mixed = await check({ 'read.ts': CODE })
  expect(mixed.markdown).toMatch(/^## ✅ Pacegate: passed\n[^]*app\/user\.rb/)
})

test('a scan counts it in one line', async () => {
  const path = createFolder({ ...UNCHECKED, ...NOT_SOURCE, 'read.ts': CODE })
  const { report } = await runScan({ path, cache: false })
  expect(report.diagnostics).toEqual([
    {
      message: expect.stringMatching(
        /^Not checked: 40 Rust files \(such as .*1 Ruby file.*1 other source file\.$/,
      ),
    },
  ])
})

test('what a parser passes over at no cost is named in one line, and leaves the gate complete', async () => {
  const gap = 'package a\nfunc F() { x := := 1 }\n'
  const repo = createRepo({ 'old.go': gap })
  repo.commit()
  repo.write({ 'new.go': gap })
  const { report } = await runCheck({ cwd: repo.dir, cache: false })
  expect([report.gate.status, isWorthPosting(report)]).toEqual(['passed', false])
  expect(report.diagnostics).toEqual([{ message: expect.stringContaining('something in `new.go`. That') }])
})
