import type { FileMetrics } from '../../model/report.js'
import type { Span } from '../../model/syntax.js'
import { LineCounts } from '../measure/lines.js'
import type { SourceText } from '../source-text.js'
import { measureDataUrls } from './data-urls.js'

// Strings, bare URLs and interpolations are matched whole, so that the marks inside them do not count.
const OPAQUE = String.raw`"[^"\n]*"|'[^'\n]*'|url\([^"'()\s]*\)|[#@]\{[^{}\n]*\}`
const MARKS = String.raw`${OPAQUE}|\/\*[^]*?(?:\*\/|$)|[{};]`

export function measureStylesheet(
  source: SourceText,
  hasLineComments: boolean,
): Pick<FileMetrics, 'codeLines' | 'metrics'> {
  const { text } = source
  const comments: Span[] = []
  const counts = { styleRules: 0, declarations: 0, importants: 0, imports: 0, nesting: 0 }
  let depth = 0
  let pending = ''
  let from = 0
  for (const { 0: mark, index } of text.matchAll(
    new RegExp(hasLineComments ? `${MARKS}|//.*` : MARKS, 'g'),
  )) {
    pending += text.slice(from, index)
    from = index + mark.length
    if (mark.startsWith('/')) comments.push({ start: index, end: from })
    if (mark.length > 1) continue
    const statement = pending.trim()
    pending = ''
    if (mark === '{') {
      counts.nesting = Math.max(counts.nesting, ++depth)
      if (!statement.startsWith('@')) counts.styleRules++
      continue
    }
    if (/^@(?:import|use|forward)\b/.test(statement)) counts.imports++
    else if (/^[$@*]?[\w-]*\s*:/.test(statement)) counts.declarations++
    if (/!\s*important$/i.test(statement)) counts.importants++
    if (mark === '}' && depth > 0) depth--
  }
  const lines = new LineCounts(source, comments)
  return {
    codeLines: lines.codeLines(),
    metrics: { ...lines.commentMetrics(), ...counts, ...measureDataUrls(text) },
  }
}
