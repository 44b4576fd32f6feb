import type { Finding, HistoryPoint, Report, Severity } from '../../model/report.js'
import { mostImportantFirst, ruleTitle } from './findings.js'
import { groupBy } from './group.js'

export interface Analytics {
  /** Counts of the findings present in head, as are `byRule`, `latency` and `topImpact`. */
  bySeverity: Record<Severity, number>
  byRule: ({ ruleId: string; title: string; total: number } & Record<Severity, number>)[]
  latency: { currentMs: number; optimizedMs: number; savingPercent: number }
  topImpact: Finding[]
  languages: { language: string; files: number; codeLines: number }[]
  history: HistoryPoint[]
}

const TOP_IMPACT = 6

export function summariseReport(report: Report): Analytics {
  const present = report.findings.filter((finding) => finding.status !== 'fixed')
  const { currentMs, optimizedMs } = report.summary.estimatedLatency
  return {
    bySeverity: countSeverities(present),
    byRule: [...groupBy(present, (finding) => finding.ruleId)]
      .map(([ruleId, found]) => ({
        ruleId,
        title: ruleTitle(ruleId),
        total: found.length,
        ...countSeverities(found),
      }))
      .sort((a, b) => b.error - a.error || b.warning - a.warning || b.total - a.total),
    latency: {
      currentMs,
      optimizedMs,
      savingPercent: currentMs > 0 ? Math.round(100 * (1 - optimizedMs / currentMs)) : 0,
    },
    topImpact: mostImportantFirst(present).slice(0, TOP_IMPACT),
    languages: [...groupBy(report.files, (file) => file.language)]
      .map(([language, files]) => ({
        language,
        files: files.length,
        codeLines: files.reduce((sum, file) => sum + file.codeLines, 0),
      }))
      .sort((a, b) => b.codeLines - a.codeLines),
    history: report.history ?? [],
  }
}

function countSeverities(findings: Finding[]): Record<Severity, number> {
  const counts = { error: 0, warning: 0, note: 0 }
  for (const { severity } of findings) counts[severity]++
  return counts
}
