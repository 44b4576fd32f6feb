import fc from 'fast-check'
import { layOut } from '../../src/explorer/client/views/treemap/layout.js'
import { findHotspots } from '../../src/explorer/insight/hotspots.js'
import { buildFiles, buildTree, deltaOf, descendants, trailTo } from '../../src/explorer/insight/tree.js'
import { at, buildFinding, buildReport } from '../support/reports.js'
import { file, fn } from './metrics.js'

const scanOf = (parts) => buildReport({ base: undefined, ...parts })
const treeOf = (report) => buildTree(buildFiles(report))
const outline = (node) => (node.children.length > 0 ? { [node.name]: node.children.map(outline) } : node.name)

test('files nest in folders, methods in classes and closures in functions', () => {
  const path = 'src/main/cart.ts'
  const functions = [
    fn(path, 'Cart.add', 2, 4),
    fn(path, 'Cart.total', 5, 12),
    fn(path, 'Cart.total.each', 6, 8),
    fn(path, 'free', 14, 15),
  ]
  const tree = treeOf(scanOf({ files: [file(path, 20), file('README.md', 5)], functions }))
  expect(outline(tree)).toEqual({
    '': [
      {
        'src/main': [{ 'cart.ts': [{ Cart: ['Cart.add', { 'Cart.total': ['Cart.total.each'] }] }, 'free'] }],
      },
      'README.md',
    ],
  })
  expect(trailTo(tree, `${path}#Cart.total.each@6`).map((node) => node.area)).toEqual([25, 20, 20, 11, 8, 3])
})

test('folders add up, take the highest or average, as each metric says', () => {
  const files = [
    file('a/x/1.ts', 1, { cognitive: 2, nesting: 4, commentDensity: 10 }),
    file('a/x/2.ts', 1, { cognitive: 3, nesting: 1, commentDensity: 20 }),
    file('a/3.ts', 1, { cognitive: 4, nesting: 2, commentDensity: 60 }),
    file('a/notes.txt', 1),
  ]
  expect(treeOf(scanOf({ files })).values).toMatchObject({
    codeLines: 4,
    cognitive: 9,
    nesting: 4,
    commentDensity: 30,
  })
})

test('a comparison gives deltas, also for new files and fixed findings', () => {
  const files = [
    { ...file('a.ts', 9, { cognitive: 2 }), base: file('a.ts', 9, { cognitive: 7 }) },
    file('b.ts', 4, { cognitive: 3 }),
  ]
  const tree = treeOf(
    buildReport({ files, findings: [buildFinding({ status: 'fixed', locations: [at('a.ts', 1)] })] }),
  )
  expect([...tree.children, tree].map((node) => deltaOf(node, 'cognitive'))).toEqual([-5, 3, -2])
  expect(deltaOf(tree, 'findings')).toBe(-1)
})

const reports = fc
  .uniqueArray(
    fc.record({
      path: fc
        .array(fc.constantFrom('a', 'b', 'c'), { minLength: 1, maxLength: 4 })
        .map((parts) => `${parts.join('/')}.ts`),
      codeLines: fc.nat(60),
      spans: fc.array(
        fc.tuple(fc.integer({ min: 1, max: 40 }), fc.nat(30), fc.constantFrom('f', 'A.m', 'B.m')),
      ),
    }),
    { selector: ({ path }) => path },
  )
  .map((files) =>
    scanOf({
      files: files.map(({ path, codeLines }) => file(path, codeLines)),
      functions: files.flatMap(({ path, spans }) =>
        spans.map(([start, length, name]) => fn(path, name, start, start + length)),
      ),
    }),
  )

test('no line is counted twice, however functions overlap', () => {
  const total = (nodes, key) => nodes.reduce((sum, node) => sum + node[key], 0)
  const holds = (report) => {
    const tree = treeOf(report)
    expect(tree.area).toBe(total(report.files, 'codeLines'))
    for (const node of descendants(tree))
      expect(total(node.children, 'area')).toBeLessThanOrEqual(node.area + 1e-9)
  }
  fc.assert(fc.property(reports, holds), { seed: 7, numRuns: 100 })
})

test('filled tiles stay on the canvas and never overlap', () => {
  const holds = (report) => {
    const tiles = layOut(treeOf(report), 900, 600, true).filter((tile) => !tile.open)
    const overlap = (a, b) =>
      a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height
    expect(
      tiles.filter(({ x, y, width, height }) => x < 0 || y < 0 || x + width > 900 || y + height > 600),
    ).toEqual([])
    expect(tiles.some((a, index) => tiles.slice(0, index).some((b) => overlap(a, b)))).toBe(false)
  }
  fc.assert(fc.property(reports, holds), { seed: 7, numRuns: 50 })
})

test('tiles have areas in proportion to code lines', () => {
  const tiles = layOut(treeOf(scanOf({ files: [file('a.ts', 30), file('b.ts', 10)] })), 800, 400, false)
  expect(tiles.map(({ node, width, height }) => [node.name, width * height])).toEqual([
    ['a.ts', 240_000],
    ['b.ts', 80_000],
  ])
})

describe('hotspots', () => {
  const report = scanOf({
    files: [
      file('tangled.ts', 90, { cognitive: 40, cyclomatic: 9 }),
      file('tangled.test.ts', 95, { cognitive: 80, cyclomatic: 9 }),
      file('slow.ts', 10, { cognitive: 10 }),
      file('plain.ts', 200),
    ],
    functions: [fn('slow.ts', 'load', 1, 5, 10), fn('slow.ts', 'idle', 6, 9)],
    findings: [buildFinding({ status: 'existing', locations: [at('slow.ts', 3)] })],
  })

  test('several metrics share the score, and tests and what scores nothing are left out', () => {
    const { files, functions } = findHotspots(report)
    expect(files.map(({ path, score }) => [path, score])).toEqual([
      ['slow.ts', 62.5],
      ['tangled.ts', 50],
    ])
    expect(files[0].drivers).toEqual([
      { metric: 'findingScore', value: 10, share: 0.8 },
      { metric: 'cognitive', value: 10, share: 0.2 },
    ])
    expect(functions.map(({ name }) => name)).toEqual(['load'])
  })

  test('a chosen metric ranks every file by its value', () => {
    const { files } = findHotspots(report, { metrics: ['codeLines'], limit: 2 })
    expect(files.map(({ path }) => path)).toEqual(['plain.ts', 'tangled.test.ts'])
  })
})
