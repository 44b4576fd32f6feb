/** What is measured of one function's own body. */
export interface FunctionMeasures {
  cyclomatic: number
  cognitive: number
  codeLines: number
  metrics: Record<string, number>
  /** A hash of the body with names and literals normalised. */
  shape: string
}

export interface IgnoreComment {
  line: number
  ruleId: string
  reason: string
}
