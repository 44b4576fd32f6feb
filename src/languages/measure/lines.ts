import type { Span } from '../../model/syntax.js'
import type { SourceText } from '../source-text.js'

export const TODO_MARK = /\b(?:TODO|FIXME|HACK|XXX)\b/g

const SPACE = 32
const BYTE_ORDER_MARK = 0xfeff

/** Counts code lines, comment lines and TODOs in any range of lines, in constant time. */
export class LineCounts {
  // Running totals: entry n covers lines 1 to n.
  private readonly code: Uint32Array
  private readonly comment: Uint32Array
  private readonly todos: Uint32Array

  constructor(
    private readonly source: SourceText,
    comments: readonly Span[],
  ) {
    const size = source.lineCount + 1
    this.code = new Uint32Array(size)
    this.comment = new Uint32Array(size)
    this.todos = new Uint32Array(size)
    this.markLines(comments)
    this.markTodos(comments)
    for (const totals of [this.code, this.comment, this.todos])
      for (let line = 1; line < size; line++) totals[line] = (totals[line] ?? 0) + (totals[line - 1] ?? 0)
  }

  codeLines(first = 1, last = this.source.lineCount): number {
    return between(this.code, first, last)
  }

  commentMetrics(first = 1, last = this.source.lineCount): Record<string, number> {
    const commentLines = between(this.comment, first, last)
    return {
      commentLines,
      commentDensity:
        commentLines && Math.round((1000 * commentLines) / (commentLines + this.codeLines(first, last))) / 10,
      todos: between(this.todos, first, last),
    }
  }

  private markLines(comments: readonly Span[]): void {
    const { source } = this
    let next = 0
    for (let line = 1; line <= source.lineCount; line++) {
      const end = source.lineStart(line + 1)
      let at = source.lineStart(line)
      while (at < end) {
        const unit = source.text.charCodeAt(at)
        if (unit <= SPACE || unit === BYTE_ORDER_MARK) {
          at++
          continue
        }
        while ((comments[next]?.end ?? Infinity) <= at) next++
        const comment = comments[next]
        const inComment = comment !== undefined && comment.start <= at
        ;(inComment ? this.comment : this.code)[line] = 1
        at = inComment ? comment.end : (comment?.start ?? end)
      }
    }
  }

  private markTodos(comments: readonly Span[]): void {
    for (const { index } of matchesInComments(this.source.text, comments, TODO_MARK)) {
      const line = this.source.lineAt(index)
      this.todos[line] = (this.todos[line] ?? 0) + 1
    }
  }
}

function between(totals: Uint32Array, first: number, last: number): number {
  return (totals[Math.min(last, totals.length - 1)] ?? 0) - (totals[first - 1] ?? 0)
}

/** The matches of a global pattern in the comments, with `index` counted from the start of the text. */
export function matchesInComments(
  text: string,
  comments: readonly Span[],
  pattern: RegExp,
): RegExpExecArray[] {
  const matches: RegExpExecArray[] = []
  let next = 0
  if (comments.length === 0) return matches
  for (const match of text.matchAll(pattern)) {
    while ((comments[next]?.end ?? Infinity) <= match.index) next++
    if ((comments[next]?.start ?? Infinity) <= match.index) matches.push(match)
  }
  return matches
}
