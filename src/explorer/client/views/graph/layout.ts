import { Graph as Dagre, layout } from '@dagrejs/dagre'
import { curveBasis, line } from 'd3-shape'
import type { Graph, GraphEdge, GraphNode } from '../../../insight/graph.js'

interface Point {
  x: number
  y: number
}

export interface Drawing {
  width: number
  height: number
  /** `x` and `y` are the centre. */
  nodes: (GraphNode & Point & { text: string; width: number })[]
  edges: (GraphEdge & { path: string })[]
}

export const NODE_HEIGHT = 30
const CHARACTER_WIDTH = 7.3
const MAX_LABEL = 28

const curve = line<Point>(
  ({ x }) => x,
  ({ y }) => y,
).curve(curveBasis)

/** Importers to the left of what they import, as far as cycles allow. */
export function layOutGraph({ nodes, edges }: Graph): Drawing {
  const graph = new Dagre()
  const frame = {
    rankdir: 'LR',
    acyclicer: 'greedy',
    nodesep: 12,
    edgesep: 8,
    ranksep: 44,
    marginx: 20,
    marginy: 20,
    width: 0,
    height: 0,
  }
  graph.setGraph(frame)
  // Dagre keeps nodes in plain objects, where a file named `constructor` would not be safe.
  const keys = new Map(nodes.map((node, index) => [node.id, `n${index}`]))
  const keyOf = (id: string) => keys.get(id) ?? ''
  const placedNodes = nodes.map((node) => {
    const text = node.label.length > MAX_LABEL ? `…${node.label.slice(1 - MAX_LABEL)}` : node.label
    const placed = {
      ...node,
      text,
      x: 0,
      y: 0,
      width: 42 + text.length * CHARACTER_WIDTH,
      height: NODE_HEIGHT,
    }
    graph.setNode(keyOf(node.id), placed)
    return placed
  })
  const routes = edges.map((edge) => {
    const route = { weight: Math.ceil(Math.log2(edge.weight + 1)), points: [] as Point[] }
    graph.setEdge(keyOf(edge.from), keyOf(edge.to), route)
    return { edge, route }
  })
  layout(graph)
  return {
    width: frame.width,
    height: frame.height,
    nodes: placedNodes,
    edges: routes.map(({ edge, route }) => ({ ...edge, path: curve(route.points) ?? '' })),
  }
}
