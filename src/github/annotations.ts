import type { Report } from '../model/report.js'
import { clip } from '../render/markdown/escape.js'
import { problemsOf } from '../render/ranking.js'

/** Plain text on lines of head, for a workflow command or a check run. */
export interface Annotation {
  severity: 'error' | 'warning'
  path: string
  startLine: number
  endLine: number
  title: string
  message: string
}

const MAX_TITLE_LENGTH = 255
const MAX_MESSAGE_LENGTH = 4000

/** The new errors and warnings, worst first, less those that `commented` names. */
export function annotationsOf(report: Report, commented: ReadonlySet<string> = new Set()): Annotation[] {
  return problemsOf(report, 'new').flatMap(
    ({ id, ruleId, severity, title, message, locations, recommendation }) => {
      const [place, ...trail] = locations
      if (!place || commented.has(id)) return []
      const steps = trail.map(({ path, startLine, label = '' }) =>
        `  ${path}:${startLine} ${label}`.trimEnd(),
      )
      return {
        severity: severity === 'error' ? 'error' : 'warning',
        path: place.path,
        startLine: place.startLine,
        endLine: place.endLine,
        title: clip(`${ruleId}: ${title}`, MAX_TITLE_LENGTH),
        message: clip([message, ...steps, recommendation.text].join('\n'), MAX_MESSAGE_LENGTH),
      }
    },
  )
}
