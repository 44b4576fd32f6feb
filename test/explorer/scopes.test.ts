import { mapScopes } from '../../src/explorer/scopes/map-scopes.js'
import { flowsIn, scopesIn, symbolsIn } from '../../src/explorer/scopes/selection.js'

function mapped(lines: string[], path = 'file.ts') {
  const map = mapScopes(path, lines.join('\n'))
  const names = (indexes) => indexes.map((index) => map.symbols[index].name)
  const reference = (name, line) =>
    map.references.findLast((each) => each.line === line && map.symbols[each.symbol].name === name)
  return {
    map,
    names,
    symbolAt: (name, line) => map.symbols[reference(name, line).symbol],
    reachedBy: (name, line) => reference(name, line).reachedBy.map((index) => map.references[index].line),
    fedBy: (name, line) => names(reference(name, line).fedBy.map((index) => map.references[index].symbol)),
  }
}

describe('symbols', () => {
  test('a name resolves to the nearest declaration, and members are no symbols', () => {
    const { map, names, symbolAt } = mapped([
      "import { load as fetchOne } from './store'",
      'const id = 1',
      'export function run({ id, rest: [first] }: Options) {',
      '  if (first) { var hoisted = fetchOne(id).id }',
      '  console.log({ id, key: hoisted })',
      '}',
      'export { id as outer }',
    ])
    expect(symbolAt('id', 4)).toMatchObject({ kind: 'parameter', line: 3 })
    expect(symbolAt('id', 5)).toMatchObject({ kind: 'parameter', line: 3 })
    expect(symbolAt('id', 7)).toMatchObject({ kind: 'const', line: 2, scope: 0 })
    expect(symbolAt('fetchOne', 4)).toMatchObject({ kind: 'import', from: './store', line: 1 })
    expect(symbolAt('console', 5)).toEqual({ name: 'console', kind: 'global' })
    expect(map.scopes[symbolAt('hoisted', 5).scope]).toMatchObject({ kind: 'function', name: 'run' })
    expect(names(symbolsIn(map, { start: 4, end: 5 }))).toEqual([
      'first',
      'hoisted',
      'fetchOne',
      'id',
      'console',
    ])
  })

  test('an exported declaration and its uses are one symbol', () => {
    const { symbolAt } = mapped([
      'export const limit = 3',
      'export default function twice() { return limit }',
      'twice()',
    ])
    expect(symbolAt('limit', 2)).toBe(symbolAt('limit', 1))
    expect(symbolAt('twice', 3)).toMatchObject({ kind: 'function', line: 2, scope: 0 })
  })

  test.each(['view.tsx', 'view.jsx'])(
    'in %s, components are symbols and tags and attributes are not',
    (path) => {
      const { map } = mapped(
        ['const Row = () => null', 'const view = (title) => <div id={title}><Row /></div>'],
        path,
      )
      expect(map.symbols.map(({ name, kind }) => `${kind} ${name}`)).toEqual([
        'const Row',
        'const view',
        'parameter title',
      ])
    },
  )

  test('a syntax error leaves the rest readable, and extreme code gives no map', () => {
    expect(mapped(['const a = (', '}', 'const b = 1', 'use(b)']).symbolAt('b', 4).line).toBe(3)
    expect(mapScopes('deep.ts', '['.repeat(100_000))).toBeUndefined()
    expect(mapScopes('tangled.ts', `let a\n${'if (a) a++\n'.repeat(2000)}`)).toBeUndefined()
  })
})

test('scopes list what they declare, and capture what their inner scopes need too', () => {
  const { map, names } = mapped([
    'const rate = 2',
    'function total(orders) {',
    '  let sum = 0',
    '  for (const order of orders) {',
    '    order.lines.forEach((line) => { sum += line.price * rate })',
    '  }',
    '}',
    'function other() {}',
  ])
  const scopes = scopesIn(map, { start: 5, end: 5 }).map(({ scope, depth, declares, captures }) => [
    `${map.scopes[scope].kind} ${map.scopes[scope].name}`.trim(),
    depth,
    names(declares),
    names(captures),
  ])
  expect(scopes).toEqual([
    ['module', 0, ['rate', 'total', 'other'], []],
    ['function total', 1, ['orders', 'sum'], ['rate']],
    ['loop', 2, ['order'], ['orders', 'sum', 'rate']],
    ['function forEach callback', 3, ['line'], ['sum', 'rate']],
  ])
})

describe('data flow', () => {
  test('a write hides earlier ones on its own path only', () => {
    const { reachedBy } = mapped([
      'function pick(value, flag) {',
      '  if (flag) value = 1',
      '  use(value)',
      '  if (flag) { value = 2; return }',
      '  use(value)',
      '  ;[value] = next()',
      '  use(value)',
      '}',
    ])
    expect(reachedBy('value', 3)).toEqual([1, 2])
    expect(reachedBy('value', 5)).toEqual([1, 2])
    expect(reachedBy('value', 7)).toEqual([6])
  })

  test('a loop carries a later write back to an earlier read', () => {
    const { reachedBy } = mapped(['let n = 0', 'while (more()) {', '  use(n)', '  n++', '}', 'n = 9'])
    expect(reachedBy('n', 3)).toEqual([1, 4])
    expect(reachedBy('n', 4)).toEqual([1, 4])
  })

  test('writes in other functions may come at any time', () => {
    const { reachedBy } = mapped([
      'let seen = 0',
      'const read = () => seen',
      'const reset = () => { seen = 0 }',
      'seen = 5',
      'use(seen)',
    ])
    expect(reachedBy('seen', 2)).toEqual([1, 3, 4])
    expect(reachedBy('seen', 5)).toEqual([3, 4])
  })

  test('a definition names what it is computed from, and where it is used', () => {
    const { map, fedBy } = mapped([
      'const a = 1, b = 2',
      'const { sum } = add(a, b, a)',
      'for (const each of sum) {',
      '  show(each, sum)',
      '}',
    ])
    expect(fedBy('sum', 2)).toEqual(['add', 'a', 'b'])
    expect(fedBy('each', 3)).toEqual(['sum'])
    const flows = flowsIn(map, { start: 4, end: 4 })
    const lineOf = (index) => map.references[index].line
    expect(flows.map(({ write, reads }) => [lineOf(write), reads.map(lineOf)])).toEqual([
      [2, [3, 4]],
      [3, [4]],
    ])
  })
})
