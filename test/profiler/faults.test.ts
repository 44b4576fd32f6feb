import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { scrubEnvironment } from '../../src/profiler/process/environment.js'
import { createRun, excerpt } from '../../src/profiler/process/run.js'
import { createFolder } from '../support/git-repo.js'
import { BRIEF, measure } from './projects.js'

const js = (body, settings = BRIEF) =>
  measure({ 'a.js': `exports.f = function f(v) { ${body} }` }, { function: 'a.js#f', ...settings })
const node = (script, confinement = {}) =>
  createRun({ writable: [], ...confinement })({ file: process.execPath, args: ['-e', script], cwd: '.' })

test.each([
  ['throws', "throw new TypeError('bad')", /it threw TypeError: bad \(a\.js:1\)/],
  ['exits', "console.log('bye'); process.exit(3)", /exited with status 3, after printing: bye/],
  ['never settles', 'return new Promise(() => {})', /never settles/],
  ['throws later', "return new Promise(() => setTimeout(() => { throw new Error('late') }))", /late/],
  ['floods its output', "for (;;) console.log('x'.repeat(1e6))", /printed more than 32 MiB|did not finish/],
  [
    'throws on large inputs only',
    "if (v.length > 12) throw new Error('no')",
    /at n = 16, it threw Error: no.*`sizes.max`/,
  ],
])('a function that %s fails with its cause', async (_, body, reason) => {
  expect(await js(body, { ...BRIEF, budget: '60s' })).toMatchObject({
    verdict: 'failed',
    reason: expect.stringMatching(reason),
  })
})

test('a hang is stopped with all that it started', async () => {
  const file = join(createFolder(), 'beats')
  const beat = `setInterval(() => require('fs').appendFileSync(${JSON.stringify(file)}, '.'), 20)`
  const start = `require('child_process').spawn(process.execPath, ['-e', ${JSON.stringify(beat)}], { detached: true, stdio: 'ignore' })`
  expect((await js(`${start}; for (;;);`)).reason).toMatch(/did not finish within 5 s/)
  await sleep(500)
  const beats = readFileSync(file, 'utf8')
  await sleep(500)
  expect(readFileSync(file, 'utf8')).toBe(beats)
})

test('a flood and a memory hog are stopped at their limits', async () => {
  await expect(node("for (;;) require('fs').writeSync(1, 'x'.repeat(1e5))")).rejects.toMatchObject({
    kind: 'output',
  })
  const hog = 'const kept = Buffer.alloc(3e8, 1); setInterval(() => kept, 100)'
  await expect(node(hog, { memoryBytes: 2e8 })).rejects.toMatchObject({ kind: 'memory' })
})

test('an abort ends the child', async () => {
  await expect(node('for (;;);', { signal: AbortSignal.timeout(100) })).rejects.toMatchObject({
    name: 'TimeoutError',
  })
})

test('a stack overflow at a large size only ends the curve', async () => {
  const outcome = await js('return v === 0 ? 0 : 1 + f(v - 1)', { args: ['n'], budget: '100s' })
  expect(outcome).toMatchObject({ verdict: 'measured', head: { growth: { class: 'O(n)' } } })
  expect(outcome.notes).toEqual([expect.stringMatching(/^Larger sizes were left out: .*call stack/)])
})

test('a function may refuse the smallest sizes', async () => {
  const outcome = await js("if (v.length < 10) throw new Error('too few')", { ...BRIEF, sizes: { max: 64 } })
  expect(outcome.head.points[0].n).toBe(16)
})

test('only what toolchains need reaches a child', () => {
  const source = {
    Path: '/bin',
    GITHUB_TOKEN: 'a',
    GITHUB_ENV: 'b',
    'INPUT_GITHUB-TOKEN': 'c',
    ACTIONS_RUNTIME_TOKEN: 'd',
    RUNNER_TEMP: 'e',
    NODE_OPTIONS: '--inspect',
    https_proxy: 'http://proxy.example',
    PIP_INDEX_URL: 'https://user:secret@index.example',
  }
  expect(scrubEnvironment(source, { network: false })).toEqual({ Path: '/bin' })
  expect(scrubEnvironment(source, { network: true })).toEqual({
    Path: '/bin',
    https_proxy: 'http://proxy.example',
  })
})

test('output is quoted as one plain line', () => {
  expect(excerpt('a\n::error::b\r\n\u001b[31m##[group]c')).toBe('a ::error::b ## [group]c')
})

test.each([
  ['a.js', 'actions/setup-node'],
  ['a.py', 'actions/setup-python'],
])('without a toolchain for %s, the set-up step is named', async (path, step) => {
  const saved = { ...process.env }
  Object.assign(process.env, { PATH: createFolder(), VIRTUAL_ENV: '' })
  const outcome = await measure({ [path]: '' }, { function: `${path}#f` }).finally(
    () => (process.env = saved),
  )
  expect(outcome).toMatchObject({ verdict: 'failed', reason: expect.stringContaining(step) })
})

test('one stalled call does not end the sizes', async () => {
  const stall = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500)'
  const outcome = await js(`if (v.length === 8 && !f.stalled) f.stalled = ${stall}`, {
    args: ['ints'],
    budget: '100s',
  })
  expect(outcome.head.points.at(-1).n).toBeGreaterThan(1000)
})
