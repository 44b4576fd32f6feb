import fc from 'fast-check'
import { findCycles } from '../../src/explorer/insight/cycles.js'
import { foldGraph, trimGraph } from '../../src/explorer/insight/graph.js'

const importsOf = (graph) =>
  Object.entries<string[]>(graph).map(([path, targets]) => ({
    path,
    files: targets.filter((target) => target.endsWith('.ts')),
    packages: targets.filter((target) => !target.endsWith('.ts')),
  }))
const edgesOf = ({ edges }) =>
  edges.map(({ from, to, weight, inCycle }) => `${from} > ${to} ${weight}${inCycle ? ' cycle' : ''}`).sort()

const imports = importsOf({
  'app/page.ts': ['lib/a/one.ts', 'lib/two.ts', 'react'],
  'lib/a/one.ts': ['lib/two.ts'],
  'lib/two.ts': ['lib/a/one.ts', 'shared/deep/log.ts', 'zod'],
  'shared/deep/log.ts': [],
})
const fold = (focus) => foldGraph(imports, findCycles(imports), focus)

test('the top level is folded by folder, and a cycle inside one marks the folder', () => {
  const graph = fold('')
  expect(edgesOf(graph)).toEqual([
    'app > lib 2',
    'app > package:react 1',
    'lib > package:zod 1',
    'lib > shared 1',
  ])
  expect(graph.nodes.filter((node) => node.inCycle).map((node) => node.id)).toEqual(['lib'])
})

test('a folder opens to its children, with its neighbours folded', () => {
  expect(edgesOf(fold('lib'))).toEqual([
    'app > lib/a 1',
    'app > lib/two.ts 1',
    'lib/a > lib/two.ts 1 cycle',
    'lib/two.ts > lib/a 1 cycle',
    'lib/two.ts > package:zod 1',
    'lib/two.ts > shared 1',
  ])
})

test('a file shows the very files around it', () => {
  expect(edgesOf(fold('shared/deep/log.ts'))).toEqual(['lib/two.ts > shared/deep/log.ts 1'])
})

test('trimming keeps the busiest nodes, and an edge for each', () => {
  const trimmed = trimGraph(fold(''), { inside: 3, outside: 0, packages: 0, edges: 1 })
  expect(edgesOf(trimmed)).toEqual(['app > lib 2', 'lib > shared 1'])
})

test('two files are in one cycle exactly when each reaches the other', () => {
  const graphs = fc.array(fc.array(fc.nat(7), { maxLength: 3 }), { minLength: 8, maxLength: 8 })
  const holds = (targets: number[][]) => {
    const reached = targets.map((_, start) => {
      const found = new Set([start])
      for (const node of found) for (const next of targets[node]) found.add(next)
      return found
    })
    const cycles = findCycles(
      targets.map((list, node) => ({ path: `${node}`, files: list.map(String), packages: [] })),
    )
    for (let a = 0; a < 8; a++) {
      for (let b = 0; b < a; b++) {
        expect(cycles.some((cycle) => cycle.includes(`${a}`) && cycle.includes(`${b}`))).toBe(
          reached[a].has(b) && reached[b].has(a),
        )
      }
    }
  }
  fc.assert(fc.property(graphs, holds), { seed: 7, numRuns: 100 })
})

test('a chain of imports of any length does not overflow the stack', () => {
  const ring = Array.from({ length: 30_000 }, (_, node) => ({
    path: `${node}`,
    files: [`${(node + 1) % 30_000}`],
    packages: [],
  }))
  expect(findCycles(ring).map((cycle) => cycle.length)).toEqual([30_000])
})
