// Every remembered answer that can depend on another file must be in one of these; see ledger.ts.
import type { Entry, Ledger } from './ledger.js'
import type { SourceFile } from './source-file.js'

/** The answer where work comes back to itself, and at the depth limit. */
interface Guard<Answer> {
  meanwhile: Answer
}

/** Answers by function, class or name. */
export class Memo<Key, Answer> {
  private readonly entries = new Map<Key, Entry<Answer>>()

  constructor(
    private readonly ledger: Ledger,
    private readonly work: (key: Key) => Answer,
    private readonly guard: Guard<Answer>,
  ) {}

  of(key: Key): Answer {
    const { ledger, guard } = this
    const known = this.entries.get(key)
    if (known && ledger.takes(known)) return known.answer
    if (ledger.isTooDeep()) return guard.meanwhile
    const entry = ledger.open(guard.meanwhile)
    this.entries.set(key, entry)
    return ledger.fill(entry, this.work, key, undefined)
  }

  /** The answer, if it is at hand. */
  peek(key: Key): Answer | undefined {
    const known = this.entries.get(key)
    return known && this.ledger.takes(known) ? known.answer : undefined
  }

  /** Gives other keys the answer that was just worked out for one. */
  share(key: Key, others: Iterable<Key>): void {
    const entry = this.entries.get(key)
    if (entry) for (const other of others) this.entries.set(other, entry)
  }
}

/** Answers by row of a file's table of values or regions. */
export class TableMemo<Answer> {
  private readonly tables = new Map<SourceFile, (Entry<Answer> | undefined)[]>()
  private file: SourceFile | undefined
  private entries: (Entry<Answer> | undefined)[] = []

  constructor(
    private readonly ledger: Ledger,
    private readonly table: 'values' | 'regions',
    private readonly work: (file: SourceFile, id: number) => Answer,
    private readonly guard: Guard<Answer>,
  ) {}

  of(file: SourceFile, id: number): Answer {
    const { ledger, guard } = this
    const entries = file === this.file ? this.entries : this.turnTo(file)
    const known = entries[id]
    if (known && ledger.takes(known)) return known.answer
    if (ledger.isTooDeep()) return guard.meanwhile
    const entry = ledger.open(guard.meanwhile)
    entries[id] = entry
    return ledger.fill(entry, this.work, file, id)
  }

  private turnTo(file: SourceFile): (Entry<Answer> | undefined)[] {
    let entries = this.tables.get(file)
    if (!entries) {
      entries = new Array<Entry<Answer> | undefined>(file.code[this.table].length)
      this.tables.set(file, entries)
    }
    this.file = file
    return (this.entries = entries)
  }
}
