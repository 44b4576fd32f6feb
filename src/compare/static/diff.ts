import type { FileChange, Hunk } from '../../model/change.js'
import type { Location } from '../../model/report.js'

/** Follows paths and lines between base and head. */
export class Diff {
  private readonly byBase = new Map<string, FileChange>()
  private readonly byHead = new Map<string, FileChange>()

  constructor(changes: readonly FileChange[]) {
    for (const change of changes) {
      if (change.status !== 'added') this.byBase.set(change.basePath, change)
      if (change.status !== 'removed') this.byHead.set(change.path, change)
    }
  }

  ofBase(basePath: string): FileChange | undefined {
    return this.byBase.get(basePath)
  }

  ofHead(path: string): FileChange | undefined {
    return this.byHead.get(path)
  }

  headPath(basePath: string): string {
    return this.byBase.get(basePath)?.path ?? basePath
  }

  /** Undefined for a file that the change adds. */
  basePath(path: string): string | undefined {
    const change = this.byHead.get(path)
    return change?.status === 'added' ? undefined : (change?.basePath ?? path)
  }

  /** Where a line of base is in head. One that was not kept gets the nearest line of what replaced it. */
  follow(basePath: string, baseLine: number): { line: number; isKept: boolean } {
    const change = this.byBase.get(basePath)
    if (change?.status === 'removed') return { line: baseLine, isKept: false }
    const hunk = lastHunkFrom(change?.hunks ?? [], baseLine)
    if (!hunk) return { line: baseLine, isKept: true }
    const into = baseLine - firstLine(hunk.baseStart, hunk.baseLines)
    const start = firstLine(hunk.headStart, hunk.headLines)
    return into < hunk.baseLines
      ? { line: Math.max(1, start + Math.min(into, hunk.headLines - 1)), isKept: false }
      : { line: start + hunk.headLines + into - hunk.baseLines, isKept: true }
  }

  addedLinesIn({ path, startLine, endLine }: Location): number {
    const overlap = ({ headStart, headLines }: Hunk) =>
      Math.max(0, Math.min(endLine + 1, headStart + headLines) - Math.max(startLine, headStart))
    return this.byHead.get(path)?.hunks.reduce((sum, hunk) => sum + overlap(hunk), 0) ?? 0
  }

  /** The first line in a range of head that was added, or that follows removed lines. */
  firstChangeIn(range: Location): number | undefined {
    const change = this.byHead.get(range.path)
    if (change?.status === 'added') return range.startLine
    const hunk = change?.hunks.find(
      ({ headStart, headLines }) =>
        firstLine(headStart, headLines) <= range.endLine &&
        headStart + Math.max(headLines - 1, 0) >= range.startLine,
    )
    return hunk && Math.max(range.startLine, firstLine(hunk.headStart, hunk.headLines))
  }
}

function firstLine(start: number, lines: number): number {
  return lines === 0 ? start + 1 : start
}

function lastHunkFrom(hunks: Hunk[], baseLine: number): Hunk | undefined {
  let low = 0
  for (let high = hunks.length; low < high;) {
    const middle = (low + high) >> 1
    const hunk = hunks[middle]
    if (hunk && firstLine(hunk.baseStart, hunk.baseLines) <= baseLine) low = middle + 1
    else high = middle
  }
  return hunks[low - 1]
}
