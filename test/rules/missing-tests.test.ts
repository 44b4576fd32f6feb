import { findingsIn } from '../support/analyse.js'

const pathsIn = async (files) =>
  (await findingsIn(files, 'missing-tests')).map(({ locations }) => locations[0].path)

const LOGIC = 'if (a) { if (a) { if (a) { if (a) { g(); } } } }'
const SCRIPT = `export function f(a) { ${LOGIC} }`
const JAVA = `class Cart { void f(boolean a) { ${LOGIC} } }`
const GO = `package cart\nfunc F(a bool) { ${LOGIC} }\n`
const C = `void f(int a) { ${LOGIC} }`

test.each([
  ['cart.ts', SCRIPT, 'other.test.ts', ''],
  ['cart.py', 'def f(a):\n    return [b for b in a for c in b for d in c for e in d]\n', 'test_other.py', ''],
  ['Cart.java', JAVA, 'OtherTest.java', 'class OtherTest {}'],
  ['cart/cart.go', GO, 'other/other_test.go', 'package other\n'],
  ['cart.c', C, 'tests/other.c', ''],
])('fires on %s', async (path, text, testPath, testText) => {
  expect(await pathsIn({ [path]: text, [testPath]: testText })).toEqual([path])
})

test.each([
  ['a test named for it', { 'cart/index.ts': SCRIPT, 'test/cart.spec.ts': '' }],
  [
    'an import through another file',
    { 'cart.ts': SCRIPT, 'shop.ts': "export * from './cart'", 'all.test.ts': "import './shop'" },
  ],
  ['a use from the same package', { 'Cart.java': JAVA, 'ShopTest.java': 'class ShopTest { Cart cart; }' }],
  ['a test in its package', { 'cart/cart.go': GO, 'cart/all_test.go': 'package cart\n' }],
  [
    'a test of its header',
    { 'cart.c': C, 'api.h': 'void f(int a);', 'tests/all.c': '#include "../api.h"\n' },
  ],
  ['simple code', { 'cart.ts': 'export const f = (a) => (a ? 1 : 2)', 'other.test.ts': '' }],
  ['a project with no tests', { 'cart.ts': SCRIPT }],
])('stays quiet on %s', async (_, files) => {
  expect(await pathsIn(files)).toEqual([])
})
