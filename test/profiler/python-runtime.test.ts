import { withHarness } from './projects.js'

const probe = (files, target = 'a.py#f', settings = {}) =>
  withHarness(files, { function: target, ...settings }, 'time', (session) => session.probe(4))

let five
beforeAll(async () => {
  five = (await probe({ 'a.py': 'def f(v): return 5' })).digest
})

test('a digest tells results apart, but not the order of a dict', async () => {
  const digestOf = async (value) => (await probe({ 'a.py': `def f(v): return ${value}` })).digest
  expect(await digestOf('6')).not.toBe(five)
  expect(await digestOf("{'a': 1, 'b': 2}")).toBe(await digestOf("{'b': 2, 'a': 1}"))
})

test.each([
  [
    'a src layout',
    'src/shop/cart/a.py#f',
    {
      'src/shop/__init__.py': '',
      'src/shop/two.py': 'TWO = 2',
      'src/shop/cart/__init__.py': 'THREE = 3',
      'src/shop/cart/a.py': 'from shop.two import TWO\nfrom . import THREE\ndef f(v): return TWO + THREE',
    },
  ],
  [
    'a package in a subfolder',
    'api/shop/a.py#f',
    {
      'api/shop/__init__.py': 'X = 5',
      'api/shop/a.py': 'from . import X\nimport shop\ndef f(v): return X if __name__ == "shop.a" else 0',
    },
  ],
  [
    'a namespace package',
    'shop/a.py#f',
    {
      'shop/a.py': 'from .b import B\nfrom shop.b import C\ndef f(v): return B + C',
      'shop/b.py': 'B, C = 2, 3',
    },
  ],
  [
    'a script beside its imports',
    'my-tools/a.py#f',
    { 'my-tools/a.py': 'import b\ndef f(v): return b.B', 'my-tools/b.py': 'B = 5' },
  ],
  ['a file named like a standard module', 'json.py#f', { 'json.py': 'def f(v): return 5' }],
  [
    'an async function',
    'a.py#f',
    { 'a.py': 'import asyncio\nasync def f(v):\n    await asyncio.sleep(0)\n    return 5' },
  ],
  [
    'an instance method',
    'a.py#A.f',
    { 'a.py': 'class B:\n    def n(self): return 5\nclass A(B):\n    def f(self, v): return super().n()' },
  ],
  [
    'a static method',
    'a.py#A.f',
    {
      'a.py':
        'class A:\n    def __init__(self, needed): pass\n    @staticmethod\n    def f(v: list[int] if 0 else list): return 5',
    },
  ],
  [
    'a function that prints',
    'a.py#f',
    { 'a.py': 'def f(v):\n    print("ok 1", end="", flush=True)\n    return 5' },
  ],
])('measures and counts %s', async (_, target, files) => {
  expect((await probe(files, target)).digest).toBe(five)
  const rows = await withHarness(files, { function: target }, 'count', (session) => session.count(4))
  expect(rows.map(({ path }) => path)).toContain(target.split('#')[0])
})

test('arguments may come from the project', async () => {
  const files = { 'a.py': 'def f(a, b): return a + b', 'bench/inputs.py': 'def make(n): return [n, 1]' }
  expect((await probe(files, 'a.py#f', { inputs: 'bench/inputs.py#make' })).digest).toBe(five)
})

test('a generator is run to its end', async () => {
  await expect(probe({ 'a.py': 'def f(v):\n    yield 1\n    raise KeyError("end")' })).rejects.toThrow(
    "it threw KeyError: 'end' (a.py:3)",
  )
})

test('a change to the arguments is noticed', async () => {
  expect((await probe({ 'a.py': 'def f(v): return sorted(v)' })).mutates).toBe(false)
  expect((await probe({ 'a.py': 'def f(v): v.append(1)' })).mutates).toBe(true)
})

const SOURCE = `import time
def f(values):
    for value in values:
        missing = -1 in values
        copy = values[:] + [0]
    time.sleep(0.1)
    return missing
`

test('counts include the work of operators', async () => {
  const rows = await withHarness({ 'a.py': SOURCE }, { function: 'a.py#f' }, 'count', (session) =>
    session.count(10),
  )
  expect(rows.find(({ line }) => line === 4)).toEqual({ path: 'a.py', line: 4, hits: 10, amount: 10 + 100 })
  expect(rows.find(({ line }) => line === 5).amount).toBe(10 + 100 + 110)
})

test('time in a built-in goes to the line that called it', async () => {
  const rows = await withHarness({ 'a.py': SOURCE }, { function: 'a.py#f' }, 'profile', (session) =>
    session.profile(4, 500, false),
  )
  expect(rows.toSorted((a, b) => b.amount - a.amount)[0]).toMatchObject({ path: 'a.py', line: 6 })
})

test('a missing function lists those that exist', async () => {
  await expect(probe({ 'a.py': 'def g(v): pass' })).rejects.toMatchObject({
    kind: 'missing',
    message: 'a.py has no function f (it defines g)',
  })
})

test('memory is the peak of one call', async () => {
  const files = { 'a.py': 'def f(v): return len(bytes(10**7))' }
  const memory = await withHarness(files, { function: 'a.py#f' }, 'time', (session) => session.memory(4))
  expect(memory.kind).toBe('peak')
  expect(memory.bytes / 1e7).toBeCloseTo(1, 1)
})

test('`inputs` may supply an instance that needs arguments', async () => {
  const files = {
    'a.py': 'class A:\n    def __init__(self, n): self.n = n\n    def f(self, more): return self.n + more',
    'inputs.py': 'from a import A\ndef make(n): return [A(n), 1]',
  }
  expect((await probe(files, 'a.py#A.f', { inputs: 'inputs.py#make' })).digest).toBe(five)
})
