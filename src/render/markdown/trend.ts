import type { HistoryPoint } from '../../model/report.js'
import { formatCount } from '../../model/units.js'
import { fold, table } from './blocks.js'
import { prose } from './escape.js'
import { formatEstimate } from './finding.js'
import { commitLink, type Links } from './links.js'

const BARS = '▁▂▃▄▅▆▇█'
const SPARKLINE_POINTS = 30
const TABLE_POINTS = 10

function sparkline(values: number[]): string {
  const highest = Math.max(1, ...values)
  return values.map((value) => BARS.charAt(Math.round((value / highest) * (BARS.length - 1)))).join('')
}

export function trendSection(history: HistoryPoint[], links: Links): string {
  if (history.length < 2) return ''
  const counts = history.slice(-SPARKLINE_POINTS).map(({ errors, warnings }) => errors + warnings)
  const rows = history
    .slice(-TABLE_POINTS)
    .reverse()
    .map((point) => [
      commitLink(links, point.commit),
      prose(point.date.slice(0, 10)),
      String(point.errors),
      String(point.warnings),
      formatCount(point.codeLines),
      point.meanCognitive.toFixed(1),
      formatEstimate(point.estimatedLatencyMs),
    ])
  return fold(
    `Trend of errors and warnings: ${counts[0] ?? 0} ${sparkline(counts)} ${counts.at(-1) ?? 0}`,
    table(
      ['Commit', 'Date', 'Errors', 'Warnings', 'Code lines', 'Mean cognitive', 'Estimated I/O time'],
      rows,
    ),
  )
}
