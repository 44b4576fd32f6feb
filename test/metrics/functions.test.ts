import { extractFacts } from '../../src/languages/index.js'

async function measure(path: string, text: string) {
  const { code, problem } = await extractFacts(path, text)
  expect(problem).toBeUndefined()
  return code.functions.find(({ measures }) => measures).measures
}

const java = (method: string) => measure('A.java', `class A { ${method} }`)

describe('cognitive complexity', () => {
  test.each([
    ['a switch, whatever its cases', 1, 'switch (a) { case 1: return; case 2: return; default: return; }'],
    ['nesting and a labelled jump', 7, 'out: for (;a > 0;) { for (;b;) { if (b) { continue out; } } }'],
    ['else if and else, unweighted', 5, 'while (b) { if (b) { } else if (b) { } else { } }'],
    ['an if inside an else', 4, 'if (b) { } else { if (b) { } }'],
    ['each run of like operators', 4, 'if (b && b && b || b || b && b) { }'],
    ['a negated run', 3, 'if (b && !(b && b)) { }'],
    ['catch but not try or finally', 4, 'try { if (b) { } } catch (E e) { if (b) { } } finally { }'],
    ['a lambda as nesting', 2, 'Runnable r = () -> { if (b) { } };'],
    ['nested conditionals', 3, 'a = b ? 1 : b ? 2 : 3;'],
    ['recursion once', 1, 'f(a, b); f(a, b);'],
    ['no overload as recursion', 0, 'f(a);'],
  ])('counts %s', async (_, expected, body) => {
    expect((await java(`void f(int a, boolean b) { ${body} }`)).cognitive).toBe(expected)
  })

  test('ignores null coalescing and optional chains', async () => {
    expect((await measure('a.ts', 'function f(a) { return a?.b ?? 1 }')).cognitive).toBe(0)
  })

  test('takes a JavaScript function with only declarations for a namespace', async () => {
    const inner = 'bar.run = function () { if (a) {} }'
    expect((await measure('a.js', `function f(a) { var bar; ${inner} }`)).cognitive).toBe(1)
    expect((await measure('a.js', `function f(a) { if (a) {} ${inner} }`)).cognitive).toBe(3)
  })

  test('does not nest the function in a Python decorator', async () => {
    const inner = '    def inner():\n        if a:\n            g()\n    return inner\n'
    expect((await measure('a.py', `def f(a):\n${inner}`)).cognitive).toBe(1)
    expect((await measure('a.py', `def f(a):\n    b = a\n${inner}`)).cognitive).toBe(2)
  })
})

test.each([
  [
    'a.ts',
    'function f(xs, n) { for (const x of xs) { if (x && n) { g() } else if (n) { g() } else { g() } } }',
  ],
  [
    'a.py',
    'def f(xs, n):\n  for x in xs:\n    if x and n:\n      g()\n    elif n:\n      g()\n    else:\n      g()\n',
  ],
  [
    'A.java',
    'class A { void f(B xs, B n) { for (B x : xs) { if (x && n) { g(); } else if (n) { g(); } else { g(); } } } }',
  ],
  [
    'a.go',
    'package a\nfunc f(xs []bool, n bool) { for _, x := range xs { if x && n { g() } else if n { g() } else { g() } } }\n',
  ],
  [
    'a.cpp',
    'void f(B xs, B n) { for (B x : xs) { if (x && n) { g(); } else if (n) { g(); } else { g(); } } }',
  ],
])('one function measures the same in %s', async (path, text) => {
  expect(await measure(path, text)).toMatchObject({
    cyclomatic: 5,
    cognitive: 6,
    metrics: { nesting: 2, parameters: 2 },
  })
})

test('the shape survives renaming and reformatting, but not a change of logic', async () => {
  const shapeOf = async (text: string) => (await measure('a.ts', text)).shape
  const shape = await shapeOf('function f(a) { if (a.b > 1) return g(a, "x") }')
  expect(await shapeOf("function h(c) {\n  // why\n  if ((c.d) > 2) {\n    return k(c, 'y',);\n  }\n}")).toBe(
    shape,
  )
  expect(await shapeOf('function f(a) { if (a.b < 1) return g(a, "x") }')).not.toBe(shape)
})
