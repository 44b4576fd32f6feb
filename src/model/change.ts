/** A run of changed lines without context. A side with no lines starts at the line before the gap. */
export interface Hunk {
  baseStart: number
  baseLines: number
  headStart: number
  headLines: number
}

export interface FileChange {
  status: 'added' | 'removed' | 'modified' | 'renamed'
  /** The path in head; for a removed file, the path it had. */
  path: string
  /** The path in base; equal to `path` unless renamed. */
  basePath: string
  hunks: Hunk[]
}

export function isAddedLine(change: FileChange, headLine: number): boolean {
  return change.hunks.some((hunk) => headLine >= hunk.headStart && headLine < hunk.headStart + hunk.headLines)
}
