import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { generate } from '../../src/profiler/harness/javascript/generators.mjs'
import { findPython } from '../../src/profiler/runtimes/python/interpreter.js'

const TYPES = ['n', 'ints', 'floats', 'strings', 'text', 'records', 'matrix']
const ORDERS = ['random', 'ascending', 'descending', 'equal', 'alternating']
const ints = (order, n, position = 0) => generate({ type: 'ints', order }, position, n)()

test('the values are those that the protocol page gives', () => {
  const page = readFileSync('docs/harness-protocol.md', 'utf8')
  for (const position of [0, 1])
    expect(page).toContain(`\`${ints('random', 4, position).join(' ')}\` at position ${position}`)
})

test('the orders arrange the same values', () => {
  const [a, b, c, d, e] = ints('random', 5).sort((x, y) => x - y)
  expect(ORDERS.slice(1).map((order) => ints(order, 5))).toEqual([
    [a, b, c, d, e],
    [e, d, c, b, a],
    Array(5).fill(250),
    [a, e, b, d, c],
  ])
  expect(new Set(ints('random', 10000)).size).toBeGreaterThan(9900)
})

test('Python makes the same values as JavaScript', () => {
  const cases = TYPES.flatMap((type) =>
    ORDERS.flatMap((order) => [1, 6, 7].map((n) => [{ type, order }, n % 3, n])),
  )
  const script =
    'import json, sys\nfrom pacegate_harness.generators import generate\nprint(json.dumps([generate(*case)() for case in json.load(sys.stdin)]))'
  const options = { cwd: 'src/profiler/harness/python', input: JSON.stringify(cases), encoding: 'utf8' }
  expect(JSON.parse(execFileSync(findPython([]), ['-B', '-c', script], options))).toEqual(
    cases.map((given) => generate(...given)()),
  )
})
