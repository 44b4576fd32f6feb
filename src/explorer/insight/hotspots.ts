import { roleOfPath } from '../../analysis/file-role.js'
import type { Report } from '../../model/report.js'
import { formatMeasure, measureTitle } from './measures.js'
import { buildFiles, functionsIn, type TreeNode } from './tree.js'

export const DEFAULT_METRICS = ['findingScore', 'estimatedMs', 'cognitive']

/** Not a document, a test, a migration, or generated or vendored code, unless a rule had something to say about it. */
export function isOwnCode({ path, values }: TreeNode): boolean {
  return Boolean(values.findings) || ('cyclomatic' in values && roleOfPath(path) === 'source')
}

export interface Driver {
  metric: string
  value: number
  /** This metric's part of the score, from 0 to 1. */
  share: number
}

export interface Ranked {
  node: TreeNode
  /** From 0 to 100: the mean, over the metrics, of the value as a part of the highest one. */
  score: number
  /** Strongest first. */
  drivers: Driver[]
}

export function rank(nodes: TreeNode[], metrics: string[], limit: number): Ranked[] {
  const peaks = metrics
    .map((metric) => ({
      metric,
      peak: nodes.reduce((peak, node) => Math.max(peak, node.values[metric] ?? 0), 0),
    }))
    .filter(({ peak }) => peak > 0)
  return nodes
    .map((node) => ({
      node,
      total: peaks.reduce((sum, { metric, peak }) => sum + (node.values[metric] ?? 0) / peak, 0),
    }))
    .filter(({ total }) => total > 0)
    .sort((a, b) => b.total - a.total || (a.node.id < b.node.id ? -1 : 1))
    .slice(0, limit)
    .map(({ node, total }) => ({
      node,
      score: Math.round((1000 * total) / peaks.length) / 10,
      drivers: peaks
        .flatMap(({ metric, peak }) => {
          const value = node.values[metric] ?? 0
          return value > 0 ? { metric, value, share: Math.round((100 * value) / peak / total) / 100 } : []
        })
        .sort((a, b) => b.share - a.share),
    }))
}

export interface Hotspot extends Omit<Ranked, 'node'> {
  path: string
  /** For a function, as are `line` and `growth`. */
  name?: string
  line?: number
  growth?: string | null
}

export interface Hotspots {
  metrics: string[]
  files: Hotspot[]
  functions: Hotspot[]
}

/** Chosen metrics rank every file. Without any, the question is where to work, so only the project's own code counts. */
export function findHotspots(report: Report, options: { metrics?: string[]; limit?: number } = {}): Hotspots {
  const { metrics = DEFAULT_METRICS, limit = 10 } = options
  const files = buildFiles(report).filter((file) => options.metrics ?? isOwnCode(file))

  return {
    metrics,
    files: rank(files, metrics, limit).map(({ node, ...standing }) => ({ path: node.path, ...standing })),
    functions: rank(functionsIn(files), metrics, limit).map(({ node, ...standing }) => ({
      path: node.path,
      name: node.name,
      line: node.startLine,
      growth: node.growth,
      ...standing,
    })),
  }
}

/** Such as "cognitive complexity 42 (60%), finding score 5 (40%)". */
export function describeDrivers(drivers: Driver[]): string {
  return drivers
    .map(({ metric, value, share }) => {
      const title = measureTitle(metric).replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase())
      return `${title} ${formatMeasure(metric, value)}${drivers.length > 1 ? ` (${Math.round(share * 100)}%)` : ''}`
    })
    .join(', ')
}
