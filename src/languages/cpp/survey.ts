import type { Survey } from '../faults/index.js'
import { LONGEST_HEAD, surveyOf } from '../faults/landmarks.js'
import { Tokens, type Token } from '../faults/tokens.js'
import type { MacroHead } from './statement-macros.js'

const CONTROL = /^(if|constexpr|for|while|switch|catch|requires)$/
const STATEMENT = /^(;|if|for|while|switch|try)$/

function holdsStatements(tokens: Tokens, brace: number): boolean {
  for (let at = brace + 1; at < tokens.partner(brace); at = tokens.next(at))
    if (STATEMENT.test(tokens.text(at))) return true
  return false
}

/** Whether parameters or captures come before a brace, in the same declaration or expression. */
function followsParameters(tokens: Tokens, brace: number): boolean {
  if (/^([:(]|else|do|try|(if)?\(1\))$/.test(tokens.text(brace - 1))) return false
  if (tokens.text(brace - 1) === ']') return tokens.text(brace - 2) !== ']'
  for (let at = brace - 1, count = 0; count < LONGEST_HEAD; at = tokens.previous(at), count++) {
    const [text, before] = [tokens.text(at), tokens.previous(at)]
    if (text === ')') return !CONTROL.test(tokens.text(before))
    // As in `Point() : x{0} {`.
    const endsInitialiser = text === '}' && /^[:,]$/.test(tokens.text(before - 1))
    if (/^([;{}(]|namespace|)$/.test(text) && !endsInitialiser) break
  }
  return false
}

/** `code` is what the parser was given. */
export function survey(code: Token[], heads: ReadonlyMap<number, MacroHead>): Survey {
  const tokens = new Tokens(code)
  const isBody = (at: number) =>
    tokens.text(at) === '{' && followsParameters(tokens, at) && holdsStatements(tokens, at)
  return surveyOf(
    tokens,
    (at) => (isBody(at) ? at : undefined),
    (at) => /^(for|while|do)$/.test(tokens.text(at)) || heads.get(code[at]?.start ?? -1) === 'loop',
  )
}
