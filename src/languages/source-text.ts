/** A file's text with the means to turn offsets into lines. */
export class SourceText {
  readonly lineCount: number
  private readonly starts = [0]
  private lastIndex = 0

  constructor(readonly text: string) {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.starts.push(at + 1)
    this.lineCount = this.starts.length - (this.starts.at(-1) === text.length ? 1 : 0)
  }

  /** Lines count from 1. */
  lineAt(offset: number): number {
    // Callers walk the file in order, so the last answer is usually the next one.
    if (offset < this.lineStart(this.lastIndex + 1) || offset >= this.lineStart(this.lastIndex + 2)) {
      let low = 0
      let high = this.starts.length - 1
      while (low < high) {
        const middle = (low + high + 1) >> 1
        if (this.lineStart(middle + 1) <= offset) low = middle
        else high = middle - 1
      }
      this.lastIndex = low
    }
    return this.lastIndex + 1
  }

  lineStart(line: number): number {
    return this.starts[line - 1] ?? this.text.length
  }
}
