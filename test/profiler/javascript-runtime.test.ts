import { withHarness } from './projects.js'

const digestOf = (files, target, settings = {}) =>
  withHarness(
    files,
    { function: target, ...settings },
    'time',
    async (session) => (await session.probe(4)).digest,
  )
const probe = (source, symbol = 'f') =>
  withHarness({ 'a.mjs': source }, { function: `a.mjs#${symbol}` }, 'time', (session) => session.probe(50))
const stepsOn = (rows, line) => rows.find((row) => row.line === line)?.amount

let five
beforeAll(async () => {
  five = await digestOf({ 'a.mjs': 'export const f = () => 5' }, 'a.mjs#f')
})

test('a digest tells results apart, but not the order of a set', async () => {
  expect((await probe('export const f = () => 6')).digest).not.toBe(five)
  expect((await probe('export const f = () => new Set([1, 2])')).digest).toBe(
    (await probe('export const f = () => new Set([2, 1])')).digest,
  )
})

test.each([
  [
    'CommonJS',
    'a.js#f',
    {
      'a.js': "module.exports = { f: (v) => require('./b').next(v.length) }",
      'b.js': 'exports.next = (n) => n + 1',
    },
  ],
  ['a function as the whole export', 'a.cjs#f', { 'a.cjs': 'module.exports = function f() { return 5 }' }],
  [
    'ESM syntax without a module package',
    'a.js#f',
    {
      'a.js': "import { x } from './b'\nexport default function f() { return x }",
      'b/index.js': 'export const x = 5',
    },
  ],
  [
    'TypeScript as ESM, with JSON, CommonJS and a top-level await',
    'src/a.ts#f',
    {
      'package.json': '{ "type": "module" }',
      'src/a.ts':
        "import { type T, b } from './b.js'\nimport c from './c.json'\nimport d from './d.cjs'\nconst e = await 1\nexport const f = (): T => b + c.c + d + e",
      'src/b.ts': 'export type T = number\nexport const b: T = 2',
      'src/b.js': 'export const b = "stale output"',
      'src/c.json': '{ "c": 1 }',
      'src/d.cjs': 'module.exports = 1',
    },
  ],
  [
    'tsconfig paths, enums and decorators',
    'src/a.ts#A.f',
    {
      'tsconfig.json': '{ /* shared */ "extends": "./base.json", }',
      'base.json':
        '{ "compilerOptions": { "experimentalDecorators": true, "paths": { "@lib/*": ["./lib/*"] } } }',
      'lib/kind.ts':
        'export const enum Kind { A = 4 }\nexport const plusOne = (_t: any, _k: string, d: any) => { const f = d.value; d.value = function () { return f.call(this) + 1 } }',
      'src/a.ts':
        "import { Kind, plusOne } from '@lib/kind'\nexport class A { constructor(private kind = Kind.A) {}\n @plusOne f() { return this.kind } }",
    },
  ],
  [
    'TSX',
    'a.tsx#f',
    {
      'tsconfig.json': '{ "compilerOptions": { "jsx": "react", "jsxFactory": "h" } }',
      'a.tsx': 'const h = (_: string, p: any) => p.n\nexport const f = () => <b n={5} />',
    },
  ],
  [
    'import.meta outside a module package',
    'a.ts#f',
    { 'a.ts': 'export const f = () => (import.meta.url ? 5 : 0)' },
  ],
  [
    'an ESM-only dependency of TypeScript',
    'a.ts#f',
    {
      'a.ts': "import five from 'five'\nexport const f = () => five",
      'node_modules/five/package.json': '{ "type": "module", "exports": { "import": "./i.js" } }',
      'node_modules/five/i.js': 'export default 5',
    },
  ],
  [
    'an async function',
    'a.mjs#f',
    { 'a.mjs': 'export const f = () => new Promise((done) => setTimeout(done, 1, 5))' },
  ],
  [
    'a static method',
    'a.mjs#A.f',
    { 'a.mjs': 'export class A { static n = 5; static f() { return this.n } }' },
  ],
  ['an arrow function in a field', 'a.mjs#A.f', { 'a.mjs': 'export class A { n = 5; f = () => this.n }' }],
  [
    'a function that prints',
    'a.mjs#f',
    { 'a.mjs': "export function f() { process.stdout.write('ok 1 0 x'); return 5 }" },
  ],
])('measures and counts %s', async (_, target, files) => {
  expect(await digestOf(files, target)).toBe(five)
  const rows = await withHarness(files, { function: target }, 'count', (session) => session.count(4))
  expect(rows.map(({ path }) => path)).toContain(target.split('#')[0])
})

test('arguments may come from the project', async () => {
  const files = {
    'a.mjs': 'export const f = (a, b) => a + b',
    'bench/in.ts': 'export const make = async (n: number) => [n, 1]',
  }
  expect(await digestOf(files, 'a.mjs#f', { inputs: 'bench/in.ts#make' })).toBe(five)
})

test('a change to the arguments or the receiver is noticed', async () => {
  expect((await probe('export const f = (v) => v.toSorted()')).mutates).toBe(false)
  expect((await probe('export const f = (v) => v.sort()')).mutates).toBe(true)
  expect((await probe('export class A { all = []; f(v) { this.all.push(v) } }', 'A.f')).mutates).toBe(true)
})

test('fresh inputs are never used twice', async () => {
  const files = {
    'a.mjs': "export function f(v) { if (v.length === 0) throw new Error('reused'); v.length = 0 }",
  }
  await withHarness(files, { function: 'a.mjs#f' }, 'time', async (session) => {
    expect(await session.time(30000, 5, true)).toBeGreaterThan(0)
    await expect(session.time(8, 2, false)).rejects.toThrow('reused')
  })
})

const SOURCE = `interface Unused {
  a: number
}
export function f(values: number[]) {
  let seen: Record<number, boolean> = {}
  for (const value of values) {
    if (values.includes(-value - 1)) continue
    seen = { ...seen, [value]: true }
  }
  if (values.length > 100) throw new RangeError('no')
  return seen?.[0]?.toString().length
}`

test('counts land on source lines, with the work of built-ins and spreads', async () => {
  const rows = await withHarness({ 'a.ts': SOURCE }, { function: 'a.ts#f' }, 'count', (session) =>
    session.count(10),
  )
  expect(rows.filter(({ line }) => line > 0).map(({ line, hits }) => [line, hits])).toEqual([
    [5, 1],
    [6, 11],
    [7, 10],
    [8, 10],
    [10, 1],
    [11, 1],
  ])
  expect([stepsOn(rows, 7), stepsOn(rows, 8)]).toEqual([10 + 100, 10 + 45])
})

test('an error names its source line', async () => {
  const run = withHarness({ 'a.ts': SOURCE }, { function: 'a.ts#f' }, 'time', (session) => session.probe(200))
  await expect(run).rejects.toThrow('at n = 200, it threw RangeError: no (a.ts:10)')
})

test('a syntax error names its line', async () => {
  await expect(digestOf({ 'a.ts': '\nexport const f = (: number) => 1' }, 'a.ts#f')).rejects.toThrow(
    /SyntaxError.*a\.ts:2/,
  )
})

test('a missing function lists the exports', async () => {
  await expect(probe('export const g = () => 1')).rejects.toMatchObject({
    kind: 'missing',
    message: 'a.mjs exports no function f (it exports g)',
  })
})

test('time in a dependency goes to the line that called it', async () => {
  const files = {
    'a.js': "const wait = require('wait')\nexports.f = () => {\n  const a = 1\n  wait()\n  return a\n}",
    'node_modules/wait/index.js':
      'module.exports = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100)',
  }
  const rows = await withHarness(files, { function: 'a.js#f' }, 'profile', (session) =>
    session.profile(4, 500, false),
  )
  expect(rows.toSorted((a, b) => b.amount - a.amount)[0]).toMatchObject({ path: 'a.js', line: 4 })
})

test('memory is what one call allocates', async () => {
  const files = { 'a.mjs': 'export const f = () => new Array(1e6).fill(0.5).length' }
  const memory = await withHarness(files, { function: 'a.mjs#f' }, 'time', (session) => session.memory(4))
  expect(memory.kind).toBe('allocated')
  expect(memory.bytes).toBeGreaterThan(7e6)
})

test('`inputs` may supply an instance that needs arguments', async () => {
  const files = {
    'a.mjs': 'export class A { constructor(n) { this.n = n } f(more) { return this.n + more } }',
    'inputs.mjs': "import { A } from './a.mjs'\nexport const make = (n) => [new A(n), 1]",
  }
  expect(await digestOf(files, 'a.mjs#A.f', { inputs: 'inputs.mjs#make' })).toBe(five)
})
