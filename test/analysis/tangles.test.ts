import fc from 'fast-check'
import { analysisOf, findingsIn } from '../support/analyse.js'
import { tangledPrograms } from '../support/tangled-programs.js'

test.each(Object.entries(tangledPrograms))('any tangle of %s is linked and judged', async (_, programs) => {
  await fc.assert(
    fc.asyncProperty(programs, async (files) => {
      const { diagnostics, functions } = await analysisOf(files)
      expect(diagnostics).toEqual([])
      expect(functions.length).toBeGreaterThan(0)
    }),
    { seed: 11, numRuns: 100 },
  )
})

const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n + 1, n)).join('\n')
const FETCHES = 'export async function all(ids) { for (const id of ids) await fetch(`/items/${id}`) }'

test.each([
  [
    'a function that spreads its rest into its own call',
    `export function send({ tries = 0, ...rest }) {
      if (tries < 3) return send({ tries: tries + 1, ...rest })
      return rest.client.post('/x')
    }`,
  ],
  [
    'a list that is made of itself',
    'const again = () => [...again()]\nfor (const item of again()) item.run()',
  ],
  ['a function type that gives itself', 'function f(): ReturnType<typeof f> {}\nf().run()'],
  [
    'objects that double at each spread',
    `const o0 = { a: 1 }\n${lines(80, (n, last) => `const o${n} = { ...o${last}, ...o${last} }`)}\no80.b.run()`,
  ],
  [
    'numbers that double at each sum',
    `export function f(n0) { ${lines(80, (n, last) => `const n${n} = n${last} + n${last}`)}
      for (let i = 0; i < n80; i++) use(i) }`,
  ],
  [
    'a long chain of lists',
    `export function f(l0: string[]) { ${lines(2000, (n, last) => `const l${n}: T[] = [...l${last}]`)}
      for (const item of l2000) item.run() }`,
  ],
  [
    'a long chain of calls',
    lines(2000, (n) => `function f${n}(a) { for (const b of a) return { ...f${n + 1}(b).c } }`),
  ],
  ['a long chain of classes', `${lines(600, (n) => `class C${n} extends C${n + 1}.D {}`)}\nnew C1().run()`],
])('%s costs no other finding', async (_, code) => {
  expect(await findingsIn({ 'a.ts': `${FETCHES}\n${code}` }, 'io-in-loop')).toHaveLength(1)
})

test('a member is still found beside a spread that leads round in a circle', async () => {
  const code = `import axios from 'axios'
    const options = () => ({ ...options(), ...defaults })
    const defaults = { transport: axios.create() }
    export async function all(ids) { for (const id of ids) await options().transport.get(id) }`
  const [finding] = await findingsIn({ 'a.js': code }, 'io-in-loop')
  expect(finding.evidence.library).toBe('axios')
})

test('a tsconfig.json that extends itself still gives its aliases', async () => {
  const tsconfig = {
    extends: Array(30).fill('./tsconfig'),
    compilerOptions: { paths: { '#/*': ['./lib/*'] } },
  }
  const files = {
    'tsconfig.json': JSON.stringify(tsconfig),
    'lib/load.ts': 'export const load = (id) => fetch(`/items/${id}`)',
    'a.ts': `import { load } from '#/load'\nexport async function all(ids) { for (const id of ids) await load(id) }`,
  }
  expect(await findingsIn(files, 'io-in-loop')).toHaveLength(1)
})

test('a long chain of re-exports is followed only so far', async () => {
  const files = Array.from({ length: 6000 }, (_, n) => [`m${n}.js`, `export * from './m${n + 1}.js'`])
  const main = `import { load } from './m0.js'\nload()\n${FETCHES}`
  expect(await findingsIn({ ...Object.fromEntries(files), 'a.js': main }, 'io-in-loop')).toHaveLength(1)
})
