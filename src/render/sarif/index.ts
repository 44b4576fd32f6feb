import { createHash } from 'node:crypto'
import type * as Sarif from 'sarif'
import type { Finding, Location, Report, Severity } from '../../model/report.js'
import { isRuleId, RULE_IDS } from '../../model/rules.js'
import { homeUrl } from '../../model/tool.js'
import { clip } from '../markdown/escape.js'
import { worstFirst } from '../ranking.js'
import { encodePath } from '../uri.js'
import { sarifRules } from './rules.js'

export interface SarifOptions {
  /** Keeps the alerts of matrix legs and packages apart. */
  category?: string | undefined
  /** The worst findings are kept. The default is the most that GitHub accepts in a run. */
  maxResults?: number | undefined
  /** Gives errors, and the rules that default to one, the level `warning`. */
  errorsAsWarnings?: boolean | undefined
  /** A line of head, so that a region spans it. Without it a region marks the start of the line. */
  lineAt?: ((path: string, line: number) => string | undefined) | undefined
}

const MAX_RESULTS = 25_000
const MAX_TRAIL_STEPS = 100
const MAX_MESSAGE_LENGTH = 4000
const MAX_NOTIFICATIONS = 100

/** SARIF reads `[text](target)` in a plain message as a link. */
function message(text: string): Sarif.Message {
  return { text: clip(text, MAX_MESSAGE_LENGTH).replaceAll('](', '] (') }
}

/** One line only: a pull request shows an alert only if all of its lines are in the diff. */
function sarifLocation({ path, startLine, label }: Location, options: SarifOptions): Sarif.Location {
  const text = options.lineAt?.(path, startLine) ?? ''
  const startColumn = Math.max(0, text.search(/\S/)) + 1
  const endColumn = Math.max(text.trimEnd().length, startColumn) + 1
  return {
    physicalLocation: {
      artifactLocation: { uri: encodePath(path), uriBaseId: '%SRCROOT%' },
      region: { startLine, startColumn, endLine: startLine, endColumn },
    },
    ...(label ? { message: message(label) } : {}),
  }
}

function levelOf(severity: Severity, { errorsAsWarnings }: SarifOptions): Severity {
  return errorsAsWarnings && severity === 'error' ? 'warning' : severity
}

function sarifResult(finding: Finding, compared: boolean, options: SarifOptions): Sarif.Result {
  const steps = finding.locations.slice(0, MAX_TRAIL_STEPS).map((step) => sarifLocation(step, options))
  const hash = createHash('sha256').update(finding.id).digest('hex').slice(0, 16)
  return {
    ruleId: finding.ruleId,
    ...(isRuleId(finding.ruleId) && { ruleIndex: RULE_IDS.indexOf(finding.ruleId) }),
    level: levelOf(finding.severity, options),
    message: message(`${finding.message} ${finding.recommendation.text}`.trim() || finding.ruleId),
    locations: steps.slice(0, 1),
    // GitHub matches alerts by the first key alone, and its upload route does not compute it.
    partialFingerprints: { primaryLocationLineHash: `${hash}:1`, 'pacegateFindingId/v1': finding.id },
    ...(compared && { baselineState: finding.status === 'new' ? 'new' : 'unchanged' }),
    ...(steps.length > 1 && {
      relatedLocations: steps.slice(1).map((step, index) => ({ id: index + 1, ...step })),
      codeFlows: [{ threadFlows: [{ locations: steps.map((location) => ({ location })) }] }],
    }),
  }
}

/** The findings present in head. Fixed ones are left out, which is what closes their alerts. */
export function renderSarif(report: Report, options: SarifOptions = {}): Sarif.Log {
  const present = worstFirst(
    report.findings.filter(({ status, locations }) => status !== 'fixed' && locations.length > 0),
  )
  const kept = [...present.filter(isNew), ...present.filter((finding) => !isNew(finding))].slice(
    0,
    options.maxResults ?? MAX_RESULTS,
  )
  const notifications = [
    ...(kept.length < present.length ? [`Left out for size: ${present.length - kept.length} findings.`] : []),
    ...report.diagnostics.map(({ path, message }) => (path ? `${path}: ${message}` : message)),
  ]
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: {
          driver: {
            name: report.tool.name,
            semanticVersion: report.tool.version,
            informationUri: homeUrl(),
            rules: sarifRules((severity) => levelOf(severity, options)),
          },
        },
        // GitHub takes all before the last slash as the category.
        automationDetails: { id: options.category ? `pacegate/${options.category}/` : 'pacegate/' },
        columnKind: 'utf16CodeUnits',
        invocations: [
          {
            executionSuccessful: true,
            toolExecutionNotifications: notifications
              .slice(0, MAX_NOTIFICATIONS)
              .map((text) => ({ level: 'note', message: message(text) })),
          },
        ],
        results: kept.map((finding) => sarifResult(finding, report.base !== undefined, options)),
      },
    ],
  }
}

function isNew(finding: Finding): boolean {
  return finding.status === 'new'
}
