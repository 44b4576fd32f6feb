export type Token = [text: string, colour: string | undefined]

export interface HighlightRequest {
  id: number
  text: string
  grammar: string
  /** The grammar's JSON, sent with its first request. */
  definition?: string
}

export interface HighlightAnswer {
  id: number
  /** Absent when highlighting failed. */
  lines?: Token[][]
}
