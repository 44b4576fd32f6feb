import { entryOf } from '../maps.js'
import { keyOf, type Ledger } from './ledger.js'
import type { SourceFile } from './source-file.js'
import type { Topic } from './topics.js'

/** Up to this many names, searching the files' undecoded facts for each is quicker than indexing them all. */
const FEW_NAMES = 30

interface Listing<Item> {
  byName: Map<string, Item[]>
  /** Absent once `byName` has every name. */
  byFile: Map<SourceFile, Map<string, Item[]>> | undefined
}

const NONE: never[] = []

/** The one way to search the whole repository, so that the ledger knows what was asked. */
export class NameIndex {
  private readonly listings = new Map<Topic<unknown>, Listing<unknown>>()
  /** Set when most files are going to be read anyway. */
  expectsMany = false

  constructor(
    private readonly files: readonly SourceFile[],
    private readonly ledger: Ledger,
  ) {}

  /** In the order of the files' paths. */
  find<Item>(topic: Topic<Item>, name: string): readonly Item[] {
    this.ledger.note(keyOf(topic.kind, name))
    const listing = entryOf(this.listings, topic, () => ({
      byName: new Map(),
      byFile: new Map(),
    })) as Listing<Item>
    const { byName, byFile } = listing
    const known = byName.get(name)
    if (known || !byFile) return known ?? NONE
    if (this.expectsMany || topic.isDerived || byName.size >= FEW_NAMES) {
      Object.assign(listing, { byName: indexOf(topic, this.files), byFile: undefined })
      return listing.byName.get(name) ?? NONE
    }
    const found = this.files
      .filter(({ code }) => code.mayHold?.(name) ?? true)
      .flatMap((file) => entryOf(byFile, file, () => indexOf(topic, [file])).get(name) ?? NONE)
    byName.set(name, found)
    return found
  }
}

function indexOf<Item>(topic: Topic<Item>, files: readonly SourceFile[]): Map<string, Item[]> {
  const index = new Map<string, Item[]>()
  const add = (name: string, item: Item) => {
    const items = index.get(name)
    if (!items) index.set(name, [item])
    else if (items[items.length - 1] !== item) items.push(item)
  }
  for (const file of files) topic.list(file, add)
  return index
}
