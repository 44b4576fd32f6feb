import { Graph as Dagre, layout } from '@dagrejs/dagre'
import { curveBumpX, line } from 'd3-shape'
import type { Graph, GraphEdge, GraphNode } from '../../../insight/graph.js'
import { groupBy } from '../../../insight/group.js'

interface Point {
  x: number
  y: number
}

/** `x` and `y` are the centre. */
type PlacedNode = GraphNode & Point & { text: string; width: number; height: number }

export interface Drawing {
  width: number
  height: number
  nodes: PlacedNode[]
  edges: (GraphEdge & { path: string })[]
}

export const NODE_HEIGHT = 30
const CHARACTER_WIDTH = 7.3
const MAX_LABEL = 26
const SPACING = { nodesep: 14, edgesep: 6, ranksep: 110, marginx: 20, marginy: 20 }
const ARROW_LENGTH = 8

const curve = line<Point>(
  ({ x }) => x,
  ({ y }) => y,
).curve(curveBumpX)

/** Importers to the left of what they import, as far as cycles allow. */
export function layOutGraph({ nodes, edges }: Graph): Drawing {
  const graph = new Dagre()
  const frame = { rankdir: 'LR', acyclicer: 'greedy', ...SPACING, width: 0, height: 0 }
  graph.setGraph(frame)
  // Dagre keeps nodes in plain objects, where a file named `constructor` would not be safe.
  const byId = new Map(nodes.map((node, index) => [node.id, { key: `n${index}`, box: sized(node) }]))
  for (const { key, box } of byId.values()) graph.setNode(key, box)
  const routes = edges.flatMap((edge) => {
    const [from, to] = [byId.get(edge.from), byId.get(edge.to)]
    if (!from || !to) return []
    const route = { weight: Math.ceil(Math.log2(edge.weight + 1)), points: [] as Point[] }
    graph.setEdge(from.key, to.key, route)
    return { edge, route, from: from.box, to: to.box }
  })
  layout(graph)

  const placed = [...byId.values()].map(({ box }) => box)
  const columnWidths = new Map<number, number>()
  for (const [x, column] of groupBy(placed, (node) => Math.round(node.x))) {
    const width = Math.max(...column.map((node) => node.width))
    columnWidths.set(x, width)
    for (const node of column) node.width = width
  }
  return {
    width: frame.width,
    height: frame.height,
    nodes: placed,
    edges: routes.map(({ edge, route, from, to }) => ({
      ...edge,
      path: pathOf(from, to, route.points, columnWidths),
    })),
  }
}

/** Straight across the drawing, for an edge that the layout made no room for. */
export function shortcut(edge: GraphEdge, { nodes }: Drawing): Drawing['edges'] {
  const [from, to] = [edge.from, edge.to].map((id) => nodes.find((node) => node.id === id))
  if (!from || !to) return []
  if (from.x !== to.x) return [{ ...edge, path: pathOf(from, to, [], new Map()) }]
  const side = from.x + from.width / 2
  const bend = side + SPACING.ranksep / 2
  return [{ ...edge, path: `M${side},${from.y}C${bend},${from.y} ${bend},${to.y} ${side},${to.y}` }]
}

function sized(node: GraphNode): PlacedNode {
  const text = node.label.length > MAX_LABEL ? `…${node.label.slice(1 - MAX_LABEL)}` : node.label
  return { ...node, text, x: 0, y: 0, width: 42 + text.length * CHARACTER_WIDTH, height: NODE_HEIGHT }
}

/** Runs level through each column and bends only between columns, so that it passes behind no node. */
function pathOf(
  from: PlacedNode,
  to: PlacedNode,
  points: Point[],
  columnWidths: Map<number, number>,
): string {
  const direction = Math.sign(to.x - from.x)
  // Edges that run backwards keep off the middle, so that two nodes that import each other show two arrows.
  const offset = direction < 0 ? NODE_HEIGHT / 3.5 : 0
  const across = ({ x, y }: Point, width: number) =>
    [-1, 1].map((side) => ({ x: x + (side * direction * width) / 2, y }))
  const passages = points.slice(1, -1).flatMap((point) => {
    const width = columnWidths.get(Math.round(point.x))
    return width === undefined ? [] : across(point, width)
  })
  const start = { x: from.x + (direction * from.width) / 2, y: from.y + offset }
  const end = { x: to.x - (direction * to.width) / 2, y: to.y + offset }
  return curve([start, ...passages, { x: end.x - direction * ARROW_LENGTH, y: end.y }, end]) ?? ''
}
