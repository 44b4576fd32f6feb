import type { FileImports } from '../../model/analysis.js'
import { isWithin } from '../../model/paths.js'

export interface GraphNode {
  /** A path; for a package, its name after `package:`. */
  id: string
  kind: 'folder' | 'file' | 'package'
  label: string
  /** The files folded into it. */
  files: string[]
  /** A neighbour of what is in focus. */
  outside: boolean
  /** Holds a file that is part of an import cycle. */
  inCycle: boolean
}

export interface GraphEdge {
  from: string
  to: string
  /** How many imports it stands for. */
  weight: number
  /** At least one of them is part of an import cycle. */
  inCycle: boolean
}

export interface Graph {
  nodes: GraphNode[]
  edges: GraphEdge[]
}

/**
 * The imports around a folder or file. What lies in `focus` is folded to its direct children, and the rest to
 * the level at which its path leaves the focus. Around a single file, nothing is folded.
 */
export function foldGraph(imports: FileImports[], cycles: string[][], focus: string): Graph {
  const cycleOf = new Map(cycles.flatMap((cycle) => cycle.map((path) => [path, cycle])))
  const aroundFile = imports.some(({ path, files }) => path === focus || files.includes(focus))
  const focusParts = focus === '' ? [] : focus.split('/')
  const nodes = new Map<string, GraphNode>()
  const edges = new Map<string, GraphEdge>()
  const folded = new Map<string, string>()

  function nodeOf(path: string): string {
    const known = folded.get(path)
    if (known !== undefined) return known
    const parts = path.split('/')
    const shared = parts.findIndex((part, index) => part !== focusParts[index])
    const id = aroundFile || shared < 0 ? path : parts.slice(0, shared + 1).join('/')
    const outside = !isWithin(path, focus)
    const label = id
      .split('/')
      .slice(outside ? -2 : -1)
      .join('/')
    const kind = id === path ? 'file' : 'folder'
    const node = nodes.get(id) ?? { id, kind, label, files: [], outside, inCycle: false }
    node.files.push(path)
    node.inCycle ||= cycleOf.has(path)
    nodes.set(id, node)
    folded.set(path, id)
    return id
  }

  function link(from: string, to: string, inCycle: boolean): void {
    if (from === to) return
    const edge = edges.get(`${from}\0${to}`) ?? { from, to, weight: 0, inCycle }
    edge.weight++
    edge.inCycle ||= inCycle
    edges.set(`${from}\0${to}`, edge)
  }

  for (const { path, files, packages } of imports) {
    const inside = isWithin(path, focus)
    if (inside) nodeOf(path)
    for (const file of files) {
      if (!inside && !isWithin(file, focus)) continue
      link(nodeOf(path), nodeOf(file), cycleOf.has(path) && cycleOf.get(path) === cycleOf.get(file))
    }
    for (const label of inside ? packages : []) {
      const id = `package:${label}`
      nodes.set(id, { id, kind: 'package', label, files: [], outside: true, inCycle: false })
      link(nodeOf(path), id, false)
    }
  }
  return { nodes: [...nodes.values()], edges: [...edges.values()] }
}

/** The deepest folder that holds all the paths. */
export function commonFolder(paths: string[]): string {
  let common = paths[0]?.split('/').slice(0, -1) ?? []
  for (const path of paths) {
    const parts = path.split('/')
    const differs = common.findIndex((part, index) => part !== parts[index])
    if (differs >= 0) common = common.slice(0, differs)
  }
  return common.join('/')
}

export interface GraphLimits {
  inside: number
  outside: number
  packages: number
  edges: number
}

/** Keeps the best-connected nodes and the heaviest edges, so that the drawing stays readable. */
export function trimGraph({ nodes, edges }: Graph, limits: GraphLimits): Graph {
  const traffic = new Map<string, number>()
  for (const { from, to, weight } of edges) {
    for (const id of [from, to]) traffic.set(id, (traffic.get(id) ?? 0) + weight)
  }
  const room = { ...limits }
  const keptNodes = nodes
    .toSorted((a, b) => (traffic.get(b.id) ?? 0) - (traffic.get(a.id) ?? 0))
    .filter((node) => room[node.kind === 'package' ? 'packages' : node.outside ? 'outside' : 'inside']-- > 0)
  const kept = new Set(keptNodes.map((node) => node.id))
  const linked = new Set<string>()
  const keptEdges = edges
    .filter(({ from, to }) => kept.has(from) && kept.has(to))
    .sort((a, b) => b.weight - a.weight || Number(b.inCycle) - Number(a.inCycle))
    .filter(({ from, to }, index) => {
      // Past the limit, an edge stays only when a node would otherwise look unconnected.
      const needed = index < limits.edges || !linked.has(from) || !linked.has(to)
      linked.add(from).add(to)
      return needed
    })
  // Loose files, such as the configuration at a project's top, would crowd out what is connected.
  const matters = ({ id, kind, outside }: GraphNode) =>
    linked.has(id) || (!outside && (kind === 'folder' || linked.size === 0))
  return { nodes: keptNodes.filter(matters), edges: keptEdges }
}
