import type { Landmark, Survey } from './index.js'
import type { Tokens } from './tokens.js'

const LOOP = /^(for|while|do)$/

/** For a language with braces. `functionAt` gives the token that shows a function, if `at` leads to one. */
export function surveyOf(
  tokens: Tokens,
  functionAt: (at: number) => number | undefined,
  isLoop = (at: number) => LOOP.test(tokens.text(at)),
): Survey {
  const landmarks = new Map<number, Landmark>()
  for (const at of tokens.all.keys()) {
    const shown = functionAt(at)
    if (shown !== undefined) {
      const last = tokens.text(shown) === '{' ? tokens.partner(shown) : undefined
      landmarks.set(shown, { kind: 'function', at: shown, last })
    } else if (isLoop(at)) landmarks.set(at, { kind: 'loop', at })
  }
  return { tokens, landmarks: [...landmarks.values()].sort((a, b) => a.at - b.at) }
}

/** No head of a function is longer, counting brackets as one. The bound keeps a survey linear. */
export const LONGEST_HEAD = 200

/** The brace that follows a token, if all that lies between fits. */
export function braceAfter(tokens: Tokens, from: number, fits: (at: number) => boolean): number | undefined {
  for (let at = tokens.next(from), count = 0; count < LONGEST_HEAD; at = tokens.next(at), count++)
    if (!fits(at)) return tokens.text(at) === '{' ? at : undefined
  return undefined
}
