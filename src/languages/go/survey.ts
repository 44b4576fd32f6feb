import type { Survey } from '../faults/index.js'
import { braceAfter, surveyOf } from '../faults/landmarks.js'
import { tokensOf, type Tokens } from '../faults/tokens.js'

/** The body of a `func` that is no mere type. */
function bodyOf(tokens: Tokens, keyword: number): number | undefined {
  // In `[]func() {…}` the braces hold the items.
  if (tokens.text(keyword - 1) === ']' && !tokens.all[keyword]?.startsLine) return undefined
  return braceAfter(tokens, keyword, (at) =>
    tokens.text(at) === '{'
      ? /^(struct|interface)$/.test(tokens.text(at - 1))
      : !tokens.all[at]?.startsLine && !/^[,;:=)\]}]?$/.test(tokens.text(at)),
  )
}

export function survey(text: string): Survey {
  const tokens = tokensOf(text)
  return surveyOf(
    tokens,
    (at) => (tokens.text(at) === 'func' ? bodyOf(tokens, at) : undefined),
    (at) => tokens.text(at) === 'for',
  )
}
