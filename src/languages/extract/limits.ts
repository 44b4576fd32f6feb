/** Counts, not times, so that a file is read or skipped alike on every machine. */
export const LIMITS = {
  nesting: 500,
  expressions: 500_000,
  /** For each character, the tokens that TypeScript's parser may read, counting those it reads again. */
  tokensTried: 10,
}

export class LimitError extends Error {}

export function isStackOverflow(error: unknown): boolean {
  return (error as Partial<Error> | undefined)?.message === 'Maximum call stack size exceeded'
}

export const TOO_DEEP = `it nests deeper than ${LIMITS.nesting} levels`
export const TOO_LARGE = `it has more than ${LIMITS.expressions.toLocaleString('en')} distinct expressions`

export const TOO_AMBIGUOUS = 'it makes the parser go back and forth without end'

/** The last guard, against text that makes a parser backtrack. No real file comes near it. */
export const RUNAWAY_SECONDS = 30

/** No `LimitError`, since a busy machine can be the cause, and the next run should try again. */
export function runawayError(): Error {
  return new Error(`parsing it took more than ${RUNAWAY_SECONDS} seconds`)
}
