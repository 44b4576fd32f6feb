import { isWithin } from '../../model/paths.js'
import type { Finding, Severity } from '../../model/report.js'
import { isRuleId, RULES } from '../../model/rules.js'
import { worstFirst } from '../../render/ranking.js'
import type { Side } from '../payload.js'

export const SEVERITIES: Severity[] = ['error', 'warning', 'note']
export const STATUSES: Finding['status'][] = ['new', 'existing', 'fixed']

export function savingMs({ latencyEstimate }: Finding): number {
  return latencyEstimate ? latencyEstimate.currentMs - latencyEstimate.optimizedMs : 0
}

/** New before existing before fixed, and the worst first within each. */
export function mostImportantFirst(findings: Finding[]): Finding[] {
  return worstFirst(findings).sort((a, b) => STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status))
}

export function sideOf(finding: Finding): Side {
  return finding.status === 'fixed' ? 'base' : 'head'
}

export function ruleTitle(ruleId: string): string {
  return isRuleId(ruleId) ? RULES[ruleId].title : ruleId
}

/** An empty or absent field lets everything through. */
export interface FindingFilter {
  /** Words that must all occur in the finding's text, rule, id or paths. */
  search?: string
  severities?: string[]
  statuses?: string[]
  rules?: string[]
  /** A file or folder. */
  path?: string
}

export function filterFindings(findings: Finding[], filter: FindingFilter): Finding[] {
  const words = (filter.search ?? '').toLowerCase().split(/\s+/).filter(Boolean)
  const allows = (allowed: string[] | undefined, value: string) => !allowed?.length || allowed.includes(value)
  const mentionsAll = ({ id, ruleId, title, message, locations }: Finding) => {
    const text = [id, ruleId, title, message, ...locations.map(({ path }) => path)].join(' ').toLowerCase()
    return words.every((word) => text.includes(word))
  }
  return findings.filter(
    (finding) =>
      allows(filter.severities, finding.severity) &&
      allows(filter.statuses, finding.status) &&
      allows(filter.rules, finding.ruleId) &&
      isWithin(finding.locations[0]?.path ?? '', filter.path ?? '') &&
      (words.length === 0 || mentionsAll(finding)),
  )
}
