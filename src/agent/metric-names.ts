import { closest } from 'fastest-levenshtein'
import { isMeasure, MEASURES } from '../explorer/insight/measures.js'
import { PacegateError } from '../model/errors.js'

/** Undefined when none is given, which leaves the choice to the ranking. Names may be joined by commas. */
export function checkMetrics(given: string[] = []): string[] | undefined {
  const metrics = [...new Set(given.flatMap((names) => names.split(',')).map((name) => name.trim()))]
  const unknown = metrics.find((metric) => !isMeasure(metric))
  if (unknown === undefined) return metrics.length > 0 ? metrics : undefined
  const known = Object.keys(MEASURES)
  throw new PacegateError(
    `There is no metric \`${unknown}\`.`,
    `Did you mean \`${closest(unknown, known)}\`? The metrics are: ${known.join(', ')}.`,
  )
}
