import { METRICS, type MetricInfo } from '../../model/metrics.js'
import type { FileMetrics, Finding, FunctionMetrics } from '../../model/report.js'
import { formatCount } from '../../model/units.js'

export type Values = Record<string, number>

const SEVERITY_POINTS = { error: 10, warning: 5, note: 1 }

/** All that code can be ranked or coloured by: the report's own fields, its metrics, and what findings add. */
export const MEASURES: Record<string, MetricInfo> = {
  findingScore: {
    title: 'Finding score',
    description: 'The findings placed here, at 10 an error, 5 a warning and 1 a note.',
    rollUp: 'sum',
  },
  findings: { title: 'Findings', description: 'The number of findings placed here.', rollUp: 'sum' },
  estimatedMs: {
    title: 'Estimated latency',
    description: 'Milliseconds of remote calls, as estimated by the findings placed here.',
    rollUp: 'sum',
  },
  codeLines: { title: 'Code lines', description: 'Lines that are neither blank nor comment.', rollUp: 'sum' },
  lines: { title: 'Lines', description: 'All lines.', rollUp: 'sum' },
  bytes: { title: 'Bytes', description: 'The size of the file.', rollUp: 'sum' },
  ...METRICS,
}

export function isMeasure(key: string): boolean {
  return Object.hasOwn(MEASURES, key)
}

export function measureTitle(key: string): string {
  return MEASURES[key]?.title ?? key
}

export function formatValue(value: number): string {
  return formatCount(Number(value.toFixed(2)))
}

export function formatMeasure(key: string, value: number): string {
  return `${formatValue(value)}${key === 'estimatedMs' ? ' ms' : ''}`
}

export function fileValues({ metrics, bytes, lines, codeLines }: FileMetrics): Values {
  return { ...metrics, bytes, lines, codeLines }
}

export function functionValues(fn: FunctionMetrics): Values {
  const { metrics, cyclomatic, cognitive, codeLines } = fn
  return { ...metrics, cyclomatic, cognitive, codeLines, lines: fn.endLine - fn.startLine + 1 }
}

export function findingValues(findings: Finding[]): Values {
  const values = { findings: findings.length, findingScore: 0, estimatedMs: 0 }
  for (const finding of findings) {
    values.findingScore += SEVERITY_POINTS[finding.severity]
    values.estimatedMs += finding.latencyEstimate?.currentMs ?? 0
  }
  return values
}

/** Combines each measure by its own rule, over the parts that have it. */
export function rollUp(parts: Values[]): Values {
  const totals: Values = {}
  const counts: Values = {}
  for (const part of parts) {
    for (const key in part) {
      const value = part[key] ?? 0
      const total = totals[key] ?? 0
      totals[key] = MEASURES[key]?.rollUp === 'max' ? Math.max(total, value) : total + value
      counts[key] = (counts[key] ?? 0) + 1
    }
  }
  for (const [key, total] of Object.entries(totals)) {
    if (MEASURES[key]?.rollUp === 'mean') totals[key] = total / (counts[key] ?? 1)
  }
  return totals
}
