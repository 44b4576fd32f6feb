import type { AnalysedFinding } from '../model/analysis.js'
import type { Finding, Severity } from '../model/report.js'
import { append } from './maps.js'

const RANKS: Record<Severity, number> = { error: 0, warning: 1, note: 2 }

/** Findings as a report has them: of those with one cause and status, the worst, with the others' places added. */
export function mergeByCause(findings: AnalysedFinding[]): Finding[] {
  const groups = new Map<unknown, Finding[]>()
  const secondaryLast = findings.toSorted(
    (a, b) => Number(a.identity.isSecondary ?? false) - Number(b.identity.isSecondary ?? false),
  )
  for (const { identity, ...finding } of secondaryLast) {
    append(groups, identity.cause === undefined ? identity : `${finding.status} ${identity.cause}`, finding)
  }
  return [...groups.values()].flatMap((group) => {
    const [worst, ...others] = group.sort((a, b) => RANKS[a.severity] - RANKS[b.severity])
    if (!worst || others.length === 0) return group
    const places = others.flatMap(({ locations: [at] }) =>
      at ? { ...at, label: `also: ${at.label ?? 'the same fault'}` } : [],
    )
    return { ...worst, locations: [...worst.locations, ...places] }
  })
}
