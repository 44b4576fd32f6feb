import { markedSamples } from '../support/marked.js'

const total = (extra = '') =>
  `function total(items) { let sum = 0; for (const item of items) { sum += item; ${extra} } return sum }`

describe('fires', () => {
  markedSamples('memoizable', [
    [
      'overlapping recursion',
      'a.py',
      `def fib(n):
    return n if n < 2 else fib(n - 1) + fib(n - 2)  # <-`,
    ],
    [
      'the same call on every pass',
      'a.ts',
      `${total()}\nexport const shares = (items) => items.map((item) => item / total(items)) // <-`,
    ],
    [
      'the same call twice',
      'a.ts',
      `${total()}\nexport const f = (items) => total(items) * total(items) // <-`,
    ],
  ])
})

describe('stays quiet', () => {
  markedSamples('memoizable', [
    [
      'recursion that is remembered',
      'a.py',
      `from functools import cache
@cache
def fib(n):
    return n if n < 2 else fib(n - 1) + fib(n - 2)
def fast(n, known):
    if n not in known:
        known[n] = fast(n - 1, known) + fast(n - 2, known)
    return known[n]`,
    ],
    [
      'a walk over a tree',
      'a.ts',
      'export function size(node) { return node ? size(node.left) + size(node.right) + 1 : 0 }',
    ],
    [
      'a function with effects',
      'a.ts',
      `${total('log(item)')}\nexport const f = (items) => total(items) * total(items)`,
    ],
    ['a cheap function', 'a.ts', 'const twice = (n) => n * 2\nexport const f = (n) => twice(n) + twice(n)'],
  ])
})
