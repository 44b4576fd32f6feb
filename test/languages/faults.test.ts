import fc from 'fast-check'
import { extractFacts } from '../../src/languages/index.js'
import { analysisOf, findingsIn } from '../support/analyse.js'

const loopsIn = ({ regions }) => regions.filter(({ kind }) => kind === 'each' || kind === 'loop')

async function read(path, text) {
  const { problem, code } = await extractFacts(path, text)
  const functions = code.functions.filter(({ measures }) => measures).map(({ name }) => name)
  return { problem, functions: functions.join(' '), loops: loopsIn(code).length }
}

const inMethod = (code) => `class A { void f() { ${code} } }`

describe('valid code loses nothing, and is no syntax error', () => {
  test.each([
    ['emoji', 'A.java', inMethod('for (var a : g("😀")) g(a);'), 'A.f', 1],
    ['format macros', 'a.c', 'void f() { while (a) g(_("%"PRIu64" > %"PRIu64")"), a); }', 'f', 1],
    ['a macro before a constructor', 'a.cpp', 'INLINE A::A(int n) noexcept : size{n} { g(); }', 'A.A', 0],
    ['a macro among values', 'a.c', 'struct a all[] = { FOREACH_ID(ID) { 0, 1 } };', '', 0],
    [
      'types in templates among arguments',
      'a.cpp',
      'void f() { for (auto a : g(h<char const*, int>())) g(a); }',
      'f',
      1,
    ],
    [
      'a list in decltype',
      'a.cpp',
      'auto f(T a) -> decltype(g(a), void(), true) { return g(a) != a.end(); }',
      'f',
      0,
    ],
    [
      'Flow',
      'a.js',
      'class A {\n  +é: string => void\n  f(a: { +b: 1, ... }) { for (const x of (a: any)) g(x) }\n}\nconst h = <T>(a: T):\n  T => a',
      'A.f h',
      1,
    ],
    [
      'a compact source file',
      'A.java',
      'import module java.base;\nint n;\nvoid main() { for (;;) g(); }',
      'main',
      1,
    ],
    [
      'patterns',
      'A.java',
      inMethod(
        'switch (o) { case B.C(var r, D<T>(_, final int x)) when r > x -> g(); case E _, F _ -> { while (a) g(); } }',
      ),
      'A.f',
      1,
    ],
    [
      'annotated varargs',
      'A.java',
      'class A { void f(String @Nullable ... all) { for (var a : all) g(a); } }',
      'A.f',
      1,
    ],
    ['statements before super', 'A.java', 'class A { A(int n) { while (n < 0) n++; super(n); } }', 'A.A', 1],
    [
      'type parameter defaults',
      'a.py',
      'class B[T = int, *U = *tuple[int]]:\n  def f[V = str](self): pass\ntype L[T = int] = list[T]\n',
      'B.f',
      0,
    ],
    [
      'odd indents in brackets',
      'a.py',
      'def f():\n    x = (a.\n  b + # why (\nc)\n    for a in x: pass\ndef g(): pass\n',
      'f g',
      1,
    ],
    [
      'nested strings beside them',
      'a.py',
      `def f():\n    return (t"{a!r:>{w}}" +\nf"{x["("]} {{ {f'{[a for a in b]}'} \\N{DASH}")\n`,
      'f',
      1,
    ],
    [
      'unpacking without brackets',
      'a.py',
      'a = 1, *"bc"\nd = e(1)\ndef f():\n  return 1, *(x for x in a)\n',
      'f',
      1,
    ],
    ['bare except lists', 'a.py', 'def f():\n  try: g()\n  except A, B: pass\n', 'f', 0],
    [
      'unpacking comprehensions',
      'a.py',
      'lazy import json\ndef f():\n  return [*a for a in b], {**a for a in b}\n',
      'f',
      2,
    ],
    [
      'generic methods',
      'a.go',
      'package a\nfunc (l L[T]) Map[U any](f func(T) U) { for range 9 { f(x) } }',
      'L.Map',
      1,
    ],
    [
      'new of a value',
      'a.go',
      'package a\nfunc f() { g(new(1+2), new([]int{1}), new(<-c), new([]int), new(struct{})) }',
      'f',
      0,
    ],
    [
      'modules',
      'a.cpp',
      'module;\nexport module a.b:c;\nimport <vector>;\nexport import :d;\nexport int f() { for (;;) g(); }\nexport namespace n { export template <class T> T h(T a) { return a; } }\nexport class A { void m() { g(); } };\nmodule :private;',
      'f h A.m',
      1,
    ],
    [
      'C++23',
      'a.cpp',
      'struct A { int f(this A& self) { if !consteval { while (a) g(); } auto l = [] static { g(); }; } };',
      'A.f A.f.l',
      1,
    ],
    [
      'loop macros',
      'a.c',
      'void f() { list_for_each(p, head) { g(p); } HASH_ITER(hh, a, b, t) { g(b); } if (a) for_each_cpu(c) g(); }',
      'f',
      3,
    ],
    [
      "the file's own loop macros",
      'a.cpp',
      '#define up(i, n) for (int i = 0; i < n; i++)\nvoid f() { up(i, n) up(j, n) g(i, j); }',
      'f',
      2,
    ],
    [
      'block macros',
      'a.cpp',
      'TEST(a, enum) { SECTION("a") { for (;;) g(); } TRY { g(); } CATCH(...) { g(); } }',
      'TEST',
      1,
    ],
    [
      'macros without semicolons',
      'a.c',
      'void f() { while (a) {\n STEP(a)\n STEP(b)\n LIST(int) all = g(struct b, <, );\n } }',
      'f',
      1,
    ],
    ['macros among parameters', 'a.c', 'void f(LIST(int) *all, FILE *out UNUSED) { g(); }', 'f', 0],
    ['a class inside a function', 'a.cpp', 'void f() { struct L : B { L(int n) { g(n); } }; }', 'f f.L.L', 0],
    [
      'a conditional as the body of a loop',
      'a.c',
      'void f() { do\n#if A\n a();\n#else\n b();\n#endif\n while (c); }',
      'f',
      1,
    ],
    [
      'a function in the other arm from a macro',
      'a.c',
      '#if A\nSTUB(f)\n#else\nvoid f() { for (;;) g(); }\n#endif',
      'f',
      1,
    ],
  ])('%s in %s', async (_, path, text, functions, loops) => {
    expect(await read(path, text)).toEqual({ problem: undefined, functions, loops })
  })

  test("a module import brings in its packages' collections", async () => {
    const body = 'void f(List<String> a, List<String> b) { for (var x : a) if (b.contains(x)) g(x); }'
    for (const text of [`import module java.base;\nclass A { ${body} }`, body])
      expect((await analysisOf({ 'A.java': text })).findings).toMatchObject([{ severity: 'warning' }])
  })

  test('comments inside brackets are still comments when the lines had to be joined', async () => {
    const { code } = await extractFacts(
      'a.py',
      'def f():\n    x = (a.\n  b, # pacegate-ignore io-in-loop\nc)\n',
    )
    expect(code.ignores).toHaveLength(1)
  })
})

describe('an error that costs no function and no loop is passed over', () => {
  test.each([
    ['a.js', 'function f() { for (const a of b) { g(a) } }\nconst = 1\nfunction h() {}', 'f h'],
    ['a.py', 'def f():\n  for a in b:\n    x = 1 +* 2\n    g(a)\ndef h(): pass\n', 'f h'],
    ['A.java', 'class A { void f() { for (var a : b) { int x = ; g(a); } }\n void h() {} }', 'A.f A.h'],
    ['a.go', 'package a\nfunc f() { for range b { x := := 1\n g() } }\nfunc h() {}\n', 'f h'],
    ['a.c', 'void f() { for (;;) { goto *p; } }\nvoid h() { g(); }', 'f h'],
  ])('in %s', async (path, text, functions) => {
    expect((await extractFacts(path, text)).hasGaps).toBe(true)
    expect(await read(path, text)).toEqual({ problem: undefined, functions, loops: 1 })
  })

  test('but no variable is called unused there', async () => {
    const text = (use) => `package a\nfunc F() { n := g()\n ${use} }\n`
    expect(await findingsIn({ 'a.go': text('x = 1') }, 'unused-variable')).toHaveLength(1)
    expect(await findingsIn({ 'a.go': text('x = 1 n') }, 'unused-variable')).toEqual([])
  })
})

test.each(
  [
    ['a bracket without a partner', 'a.py', 'def a():\n    return 1 + 2 )\n\ndef b():\n    pass\n'],
    ['a string without an end', 'A.java', 'class A {\n String a = "b;\n}'],
    [
      'a function in an arm that cannot be read',
      'a.c',
      '#if A\nint f() {\n#else\nint h() { g(); }\nint f(int a) {\n#endif\n}',
      5,
    ],
    ['any mistake in TypeScript', 'a.ts', 'function good() {}\nconst = 1\nfunction later() {}'],
    ['a comment without an end', 'a.js', 'f()\n/* for (const a of b) g(a)'],
    ['a template without an end', 'a.js', 'f()\nconst a = `\nfor (const a of b) g(a)', 3],
    ['markup that swallows code', 'a.jsx', 'f()\nconst a = <b>; for (const a of b) g(a)'],
    ['a lost loop', 'a.py', 'def f():\n  for a on b:\n    g(a)\n'],
    ['a lost function', 'a.js', 'f()\ncomponent Cart(items) { return items }'],
    ['a body cut from its head', 'A.java', 'class A {\n void f() else else { g(); } }'],
    ['a doubtful head of a loop', 'A.java', inMethod('\nfor (var a : b c) { g(a); }')],
    ['a swallowed call', 'A.java', inMethod('for (var a : b) {\n int db.find(a); }')],
    [
      'a loop in an arm that cannot be read',
      'a.c',
      'void f() { if (a) {\n#if A\n} else {\n#else\n} for (;;) {\n#endif\n} }',
      5,
    ],
  ].map(([title, path, text, line = 2]) => [title, path, text, line]),
)('%s is a syntax error', async (_, path, text, line) => {
  expect((await read(path, text)).problem).toContain(`Syntax error on line ${line};`)
})

const BRACED = (head, declare) => `${head} first(a) {
  for (${declare} i = 0; i < a; i++) {
    while (more(i))
      step(i);
  }
  return a;
}
${head} second(a) {
  do {
    step(a);
  } while (a);
}
`

test.each([
  ['a.js', `${BRACED('function', 'let')}all.map((a) => step(a))\n`],
  ['a.c', BRACED('int', 'int').replaceAll('(a) {', '(int a) {')],
  ['A.java', `class A {\n${BRACED('int', 'int').replaceAll('(a) {', '(int a) {')}}`],
  [
    'a.go',
    'package a\nfunc first(a int) {\n  for i := range a {\n    run(func() {\n      step(i)\n    })\n  }\n}\nfunc second() {\n  for more() {\n    step()\n  }\n}\n',
  ],
  [
    'a.py',
    'def first(a):\n  for i in a:\n    while more(i):\n      step(i)\n    step(a)\n  return [i for i in a]\ndef second(a):\n  run(lambda: step(a))\n',
  ],
])('stray syntax in %s is either reported or costs no function and no loop', async (path, sample) => {
  const extents = ({ functions, ...code }) => [functions.length, ...loopsIn(code).map((loop) => loop.endLine)]
  const whole = extents((await extractFacts(path, sample)).code)
  const places = [...sample.matchAll(/(?<=\S) |(?<=\()/g)].map(({ index }) => index)
  const outcomes = new Set()
  const stray = fc.constantFrom('¤', '@ @', '? ?', '= =', ': :', '(', '}', '"', 'else else')
  const property = fc.asyncProperty(fc.constantFrom(...places), stray, async (at, text) => {
    const { problem, code } = await extractFacts(path, `${sample.slice(0, at)} ${text} ${sample.slice(at)}`)
    outcomes.add(problem === undefined)
    if (problem === undefined) expect(extents(code)).toEqual(whole)
  })
  await fc.assert(property, { seed: 11, numRuns: 150 })
  expect(outcomes.size).toBe(2)
})
