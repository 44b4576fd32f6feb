import { analysisOf } from '../support/analyse.js'

test.each([
  ['O(1)', 'a.ts', 'function f(a) { for (const key of ["x", "y"]) use(a[key]) }'],
  ['O(users)', 'a.ts', 'function f(users) { return users.filter((u) => u.on).map((u) => u.id) }'],
  [
    'O(users + roles)',
    'a.ts',
    'function f(users, roles) { for (const u of users) use(u); roles.forEach((r) => use(r)) }',
  ],
  [
    'O(users × roles)',
    'a.ts',
    'function f(users, roles) { for (const u of users) g(roles) }\nfunction g(list) { for (const x of list) use(x) }',
  ],
  [
    'O(items^2)',
    'a.ts',
    'function f(items) { const seen = []; for (const x of items) if (!seen.includes(x)) seen.push(x) }',
  ],
  [
    'O(items)',
    'a.ts',
    'function f(items) { const seen = new Set(); for (const x of items) if (!seen.has(x)) seen.add(x) }',
  ],
  ['O(items^2)', 'a.ts', 'function f(items) { let all = []; for (const x of items) all = [...all, x] }'],
  ['O(items log items)', 'a.py', 'def f(items):\n    return sorted(items)'],
  ['O(n^2)', 'a.py', 'def f(n):\n    for i in range(n):\n        for j in range(i):\n            use(i, j)'],
  [
    'O(log xs)',
    'a.ts',
    'function f(xs, x) { let lo = 0, hi = xs.length; while (lo < hi) { const mid = (lo + hi) >> 1; if (xs[mid] < x) lo = mid + 1; else hi = mid } }',
  ],
  [
    'O(xs)',
    'a.ts',
    'function f(xs) { let j = 0; for (let i = 0; i < xs.length; i++) while (j < xs.length && xs[j] < xs[i]) j++ }',
  ],
  [
    'O(all)',
    'a.go',
    'package a\nfunc f() { var all []int; all = append(all, g()...); for range all { h() } }',
  ],
  ['O(2^n)', 'a.go', 'package a\nfunc f(n int) int { if n < 2 { return n }; return f(n-1) + f(n-2) }'],
  [
    'O(a^2)',
    'A.java',
    'class A { void f(int[] a) { for (int i = 0; i < a.length; i++) for (int j = i; j < a.length; j++) use(i, j); } }',
  ],
  [
    'O(v)',
    'a.cpp',
    'int f(const std::vector<int>& v) { int s = 0; for (size_t i = 0; i < v.size(); ++i) s += v[i]; return s; }',
  ],
  [null, 'a.ts', 'function f(node) { while (node) node = node.next }'],
  [null, 'a.ts', 'function f(n) { g(n) }\nfunction g(n) { f(n) }'],
])('estimates %s for %s: %s', async (growth, path, text) => {
  const { functions } = await analysisOf({ [path]: text })
  expect(functions[0].growth).toBe(growth)
})
