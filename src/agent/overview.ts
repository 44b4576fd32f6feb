import { summariseReport } from '../explorer/insight/analytics.js'
import { describeDrivers, type Hotspots } from '../explorer/insight/hotspots.js'
import { formatValue } from '../explorer/insight/measures.js'
import type { Finding, Report } from '../model/report.js'
import { blocks, bullets, limited, table } from '../render/markdown/blocks.js'
import { code, prose } from '../render/markdown/escape.js'
import { problemsOf } from '../render/ranking.js'
import { formatCount, plural } from '../model/units.js'
import { placeOf } from './describe.js'

const MAX_ITEMS = 25
const MAX_HOTSPOTS = 10

/** A scan in Markdown, short enough to read whole. */
export function renderOverview(report: Report, hotspots: Hotspots): string {
  const { bySeverity, byRule, latency, languages } = summariseReport(report)
  const { summary, diagnostics } = report
  const section = (heading: string, items: unknown[], body: string) =>
    items.length > 0 && blocks(`## ${heading}`, body)
  const problems = problemsOf(report, 'existing')
  const hottest = [...hotspots.files.slice(0, MAX_HOTSPOTS), ...hotspots.functions.slice(0, MAX_HOTSPOTS)]
  const ruleRows = byRule.map((rule) => [
    code(rule.ruleId),
    ...[rule.error, rule.warning, rule.note].map(formatCount),
  ])
  const hotspotRows = hottest.map(({ path, name, line, score, drivers }) => [
    name === undefined ? code(path) : `${code(name)} in ${code(`${path}:${line ?? 1}`)}`,
    String(score),
    describeDrivers(drivers),
  ])
  return `${blocks(
    `# ${report.tool.name} scan`,
    bullets([
      `${plural(summary.filesScanned, 'file')} and ${plural(summary.functionsScanned, 'function')}.`,
      `Code lines: ${languages.map((each) => `${each.language} ${formatCount(each.codeLines)}`).join(', ') || 'none'}.`,
      `Findings: ${plural(bySeverity.error, 'error')}, ${plural(bySeverity.warning, 'warning')}, ${plural(bySeverity.note, 'note')}.`,
      `Estimated latency of the flagged remote calls: ${formatValue(latency.currentMs)} ms now, ${formatValue(latency.optimizedMs)} ms when fixed.`,
    ]),
    section(
      'Errors and warnings',
      problems,
      limited(problems, MAX_ITEMS, (shown) => bullets(shown.map(findingItem))),
    ),
    section('Findings by rule', byRule, table(['Rule', 'Errors', 'Warnings', 'Notes'], ruleRows)),
    section('Hotspots', hottest, table(['File or function', 'Score', 'Driven by'], hotspotRows)),
    section(
      'Skipped or degraded',
      diagnostics,
      limited(diagnostics, MAX_ITEMS, (shown) =>
        bullets(
          shown.map(({ path, message }) => (path ? `${code(path)}: ${prose(message)}` : prose(message))),
        ),
      ),
    ),
  )}\n`
}

function findingItem({ severity, ruleId, locations, title, id }: Finding): string {
  return `${severity} ${code(ruleId)} at ${code(placeOf(locations[0]))}: ${prose(title)} (id ${code(id)})`
}
