import { extractFacts } from '../../src/languages/index.js'
import { analysisOf } from '../support/analyse.js'

const LENGTH = 1000

const links = (link, separator = '\n', length = LENGTH) =>
  Array.from({ length }, (_, n) => link(n)).join(separator)

const ELSE_IF = {
  'a.ts': `function f(x) {\n${links((n) => `if (x === ${n}) g(${n})`, '\nelse ')}\nelse g()\n}`,
  'a.py': `def f(x):\n  ${links((n) => `if x == ${n}: g(${n})`, '\n  el')}\n  else: g()\n`,
  'A.java': `class A { void f(int x) {\n${links((n) => `if (x == ${n}) g(${n});`, '\nelse ')}\nelse g(); } }`,
  'a.go': `package a\nfunc f(x int) {\n${links((n) => `if y := x; y == ${n} { g(${n})\n}`, ' else ')} else { g() }\n}`,
  'a.c': `void f(int x) {\n${links((n) => `if (x == ${n}) g(${n});`, '\nelse ')}\nelse g(); }`,
}

async function codeOf(path, text) {
  const { problem, code } = await extractFacts(path, text)
  expect(problem).toBeUndefined()
  return code
}

function deepestRegion({ regions }) {
  const depths = []
  for (const { parent } of regions) depths.push((depths[parent] ?? 0) + 1)
  return Math.max(...depths)
}

test.each(Object.entries(ELSE_IF))('an else-if chain is flat in %s', async (path, text) => {
  const arms = text.match(/if /g).length
  const code = await codeOf(path, text)
  expect(code.functions[0].measures).toMatchObject({
    cyclomatic: arms + 1,
    cognitive: arms + 1,
    metrics: { nesting: 1 },
    dispatches: [{ branches: arms }],
  })
  expect(code.sites.filter(({ kind }) => kind === 'call')).toHaveLength(arms + 1)
  expect(deepestRegion(code)).toBeLessThan(16)
})

test('a chain too long for the parser stays in the loop that holds it without braces', async () => {
  const chain = links((n) => `if (x === ${n}) g()`, '\nelse /* next */ ', 8000)
  const { regions, functions } = await codeOf('a.js', `() => { for (const x of all)\n${chain}\nafter() }`)
  expect(functions[0].measures).toMatchObject({ cognitive: 8002, metrics: { nesting: 2 } })
  expect(regions.find(({ kind }) => kind === 'each')).toMatchObject({ line: 1, endLine: 8001 })
})

test('each arm of a Go chain declares a variable of its own, which later arms see', async () => {
  const chain = links((n) => `if v := next(${n > 0 ? 'v' : ''}); ok {\n}`, ' else ', 20)
  const { variables } = await codeOf('a.go', `package a\nfunc f() {\n${chain}\n}`)
  expect(variables.filter(({ name }) => name === 'v').map(({ reads }) => reads)).toEqual([
    ...Array(19).fill(1),
    0,
  ])
})

test('every arm of a long #elif chain is read', async () => {
  const arms = links((n) => `if N == ${n}\n return g(${n});`, '\n#el')
  const { sites, functions } = await codeOf('a.c', `int f() {\n#${arms}\n#endif\n}`)
  expect(sites).toHaveLength(LENGTH)
  expect(functions[0].measures.unreachable).toBeUndefined()
})

const RETURNING = {
  'a.ts': (value) => `function f(x) { return ${value} }`,
  'a.py': (value) => `def f(x):\n  return (${value.replaceAll('&&', 'and')})`,
  'A.java': (value) => `class A { int f(X x) { return ${value}; } }`,
  'a.go': (value) => `package a\nfunc f(x X) int { return ${value} }`,
  'a.cpp': (value) => `int f(X x) { return ${value}; }`,
}

describe.each(Object.entries(RETURNING))('in %s', (path, returning) => {
  const choice = (n) => (path === 'a.py' ? `g(${n}) if x == ${n} else` : `x == ${n} ? g(${n}) :`)
  test.each([
    ['sums', links((n) => `g(${n}) ${'+-'[n % 2]}`) + ' x', 1],
    ['conjunctions', links((n) => `g(${n}) &&`) + ' x', LENGTH + 1],
    ['methods', `x.${links((n) => `g(${n})`, '.\n')}`, 1],
    ...(path === 'a.go' ? [] : [['conditionals', `${links(choice)} x`, LENGTH + 1]]),
  ])('a long chain of %s is read in order', async (_, value, cyclomatic) => {
    const code = await codeOf(path, returning(value))
    const calls = code.sites.filter(({ kind }) => kind === 'call').map((site) => code.values[site.value])
    expect(calls.map(({ args }) => code.values[args[0]].text).join()).toBe(links(String, ','))
    expect(code.functions[0].measures.cyclomatic).toBe(cyclomatic)
    expect(deepestRegion(code)).toBeLessThan(16)
  })
})

test('rules see to the end of long chains', async () => {
  const { findings, diagnostics } = await analysisOf({
    'a.py': `import requests
def f(rows):
  seen = ''
  for row in rows:
    seen = seen + ${links(() => 'row.a', ' + ')}
    row.${links(() => 'g()', '.', 600)}
    ${links((n) => `if row.kind == ${n}: g(${n})`, '\n    el')}
    else: requests.get(row.url)
  return seen
`,
  })
  expect(diagnostics).toEqual([])
  const lines = (rule) =>
    findings.filter(({ ruleId }) => ruleId === rule).map((f) => f.locations[0].startLine)
  expect(lines('io-in-loop')).toEqual([LENGTH + 7])
})
