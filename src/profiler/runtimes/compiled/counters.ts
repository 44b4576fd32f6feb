import type { Node } from 'web-tree-sitter'

/** Numbers the counters of one instrumented build. Counter 0 is for work outside the project. */
export class Counters {
  private readonly places = ['0 -']

  get size(): number {
    return this.places.length
  }

  add(path: string, line: number): number {
    return this.places.push(`${line} ${path}`) - 1
  }

  /** Turns rows of `HITS AMOUNT COUNTER` into the protocol's. A line ran as often as its busiest statement. */
  readonly decodeRows = (rows: string[]): string[] => {
    const lines = new Map<string, { hits: number; amount: number }>()
    for (const row of rows) {
      const [hits = 0, amount = 0, counter = 0] = row.split(' ').map(Number)
      const place = this.places[counter] ?? '0 -'
      const line = lines.get(place) ?? { hits: 0, amount: 0 }
      lines.set(place, { hits: Math.max(line.hits, hits), amount: line.amount + amount })
    }
    return [...lines].map(([place, { hits, amount }]) => `${hits} ${amount} ${place}`)
  }
}

/** Insertions into one file. None holds a line break, so that line numbers stay as they are. */
export class Insertions {
  private readonly edits: { at: number; text: string; rank: number }[] = []

  constructor(
    private readonly path: string,
    private readonly counters: Counters,
  ) {}

  counterAt(node: Node): number {
    return this.counters.add(this.path, node.startPosition.row + 1)
  }

  /** Call it for outer code first: at one offset, openings keep their order and closings reverse it. */
  surround(start: number, end: number, opening: string, closing: string): void {
    const rank = this.edits.length + 1
    this.edits.push({ at: start, text: opening + (start === end ? closing : ''), rank })
    if (start !== end) this.edits.push({ at: end, text: closing, rank: -rank })
  }

  wrap(node: Node, opening: string, closing = ''): void {
    this.surround(node.startIndex, node.endIndex, opening, closing)
  }

  /** Inserts just inside the braces of a block. */
  inside(block: Node, opening: string, closing = ''): void {
    this.surround(block.startIndex + 1, block.endIndex - 1, opening, closing)
  }

  applyTo(text: string): string {
    let result = ''
    let copied = 0
    for (const edit of this.edits.toSorted((a, b) => a.at - b.at || a.rank - b.rank)) {
      result += text.slice(copied, edit.at) + edit.text
      copied = edit.at
    }
    return result + text.slice(copied)
  }
}

/** The children that are code: no punctuation and no comments. */
export function partsOf(node: Node | null | undefined): Node[] {
  return (node?.namedChildren ?? []).filter((child) => !child.type.endsWith('comment'))
}

/** Visits outer nodes first, and the inside of a node unless `visit` returns false. */
export function walk(root: Node, visit: (node: Node) => boolean): void {
  const pending = [root]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node)) for (const part of partsOf(node).reverse()) pending.push(part)
  }
}

/** Turns a table from a price to the names that have it into a look-up by name. */
export function byName(table: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(table).flatMap(([cost, names]) => names.split(/\s+/).map((name) => [name, cost] as const)),
  )
}
