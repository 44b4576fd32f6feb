import type { Survey } from '../faults/index.js'
import { braceAfter, surveyOf } from '../faults/landmarks.js'
import { tokensOf, type Tokens } from '../faults/tokens.js'

const CONTROL = /^(if|for|while|switch|catch|synchronized|try)$/

function endsCaseLabel(tokens: Tokens, arrow: number): boolean {
  let at = arrow - 1
  while (!/^(case|default|[;{}(:]|->|)$/.test(tokens.text(at))) at = tokens.previous(at)
  return /^(case|default)$/.test(tokens.text(at))
}

export function survey(text: string): Survey {
  const tokens = tokensOf(text)
  return surveyOf(tokens, (at) => {
    if (tokens.text(at) === '->') return endsCaseLabel(tokens, at) ? undefined : at
    if (tokens.text(at) !== '(' || !tokens.isWord(at - 1) || CONTROL.test(tokens.text(at - 1)))
      return undefined
    const throws = tokens.text(tokens.next(at)) === 'throws'
    return braceAfter(tokens, at, (next) => throws && !/^[;{}]$/.test(tokens.text(next)))
  })
}
