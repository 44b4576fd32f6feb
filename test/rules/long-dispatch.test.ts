import { findingsIn } from '../support/analyse.js'

const find = (path: string, text: string, config?: string) =>
  findingsIn({ [path]: text }, 'long-dispatch', config)
const times = (branch: (n: number) => string, separator = '\n', count = 8) =>
  Array.from({ length: count }, (_, n) => branch(n)).join(separator)

test.each([
  ['a.ts', 'table', `function f(k) { switch (k) { ${times((n) => `case ${n}: return 'v${n}'`)} } }`],
  ['a.ts', 'strategy', `function f(k) { ${times((n) => `if (k instanceof C${n}) return run${n}(k)`)} }`],
  [
    'a.py',
    'factory',
    `def f(k):\n    ${times((n) => `if k == "k${n}":\n        return C${n}()\n`, '    el')}`,
  ],
  [
    'A.java',
    'factory',
    `class A { B f(String k) { ${times((n) => `if ("k${n}".equals(k)) { return new C${n}(); }`, ' else ')} return null; } }`,
  ],
  [
    'a.go',
    'strategy',
    `package a\nfunc f(k int) {\nswitch {\n${times((n) => `case k == ${n}: run${n}()`)}\n}\n}\n`,
  ],
  [
    'a.c',
    'table',
    `int f(char *k) { ${times((n) => `if (strcmp(k, "k${n}") == 0) return ${n};`, ' else ')} return -1; }`,
  ],
])('fires in %s and suggests a %s', async (path, pattern, text) => {
  expect(await find(path, text)).toMatchObject([{ evidence: { subject: 'k', branches: 8, pattern } }])
})

test.each([
  ['tests of different values', times((n) => `if (k.p${n} === 1) run${n}()`)],
  ['ranges', times((n) => `if (k < ${n}) { run${n}() }`, ' else ')],
  ['cases that share a body', `switch (k) { ${times((n) => `case ${n}:`)} run() }`],
  ['seven branches', times((n) => `if (k === ${n}) run${n}()`, '\n', 7)],
])('stays quiet on %s', async (_, body) => {
  expect(await find('a.ts', `function f(k) { ${body} }`)).toEqual([])
})

test('follows the threshold', async () => {
  const text = `function f(k) { ${times((n) => `if (k === ${n}) run${n}()`, '\n', 3)} }`
  expect(await find('a.ts', text, 'rules: { long-dispatch: { threshold: 3 } }')).toHaveLength(1)
})
