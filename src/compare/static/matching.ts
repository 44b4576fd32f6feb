import { append } from '../../analysis/maps.js'

export type Side = 'base' | 'head'

/** A place in head's terms: base's paths and lines are followed through the diff. */
export interface Place {
  path: string
  line: number
}

export interface Stage<Item> {
  /** Only items with the same key can match; one without a key sits this stage out. */
  key(item: Item, side: Side): string | undefined
  allows?(base: Item, head: Item): boolean
}

/** Beyond this many pairs in a group, each item is tried only with those near it in order. */
const MOST_PAIRS = 40_000

/** Pairs the items of base and head one to one, in stages from the surest sign to the weakest. */
export class Matching<Item> {
  private readonly heads = new Map<Item, Item>()
  private readonly bases = new Map<Item, Item>()

  constructor(
    private readonly items: Record<Side, readonly Item[]>,
    private readonly placeOf: (item: Item, side: Side) => Place,
  ) {}

  headOf(base: Item): Item | undefined {
    return this.heads.get(base)
  }

  baseOf(head: Item): Item | undefined {
    return this.bases.get(head)
  }

  left(side: Side): Item[] {
    const paired = side === 'base' ? this.heads : this.bases
    return this.items[side].filter((item) => !paired.has(item))
  }

  pair(base: Item, head: Item): void {
    this.heads.set(base, head)
    this.bases.set(head, base)
  }

  run(stages: readonly Stage<Item>[]): void {
    for (const stage of stages) {
      const bases = this.group(stage, 'base')
      if (bases.size === 0) continue
      for (const [key, heads] of this.group(stage, 'head'))
        this.pairNearest(bases.get(key) ?? [], heads, stage)
    }
  }

  private group(stage: Stage<Item>, side: Side): Map<string, Item[]> {
    const groups = new Map<string, Item[]>()
    for (const item of this.left(side)) {
      const key = stage.key(item, side)
      if (key !== undefined) append(groups, key, item)
    }
    return groups
  }

  private pairNearest(bases: Item[], heads: Item[], stage: Stage<Item>): void {
    const reach = bases.length * heads.length <= MOST_PAIRS ? Infinity : Math.ceil(MOST_PAIRS / bases.length)
    const placed = heads.map((head) => ({ head, place: this.placeOf(head, 'head') }))
    const candidates = bases.flatMap((base, index) => {
      const { path, line } = this.placeOf(base, 'base')
      return placed
        .slice(Math.max(0, index - reach), index + reach)
        .filter(({ head }) => stage.allows?.(base, head) ?? true)
        .map(({ head, place }) => ({
          base,
          head,
          distance: place.path === path ? Math.abs(place.line - line) : Number.MAX_SAFE_INTEGER,
        }))
    })
    for (const { base, head } of candidates.sort((a, b) => a.distance - b.distance))
      if (!this.heads.has(base) && !this.bases.has(head)) this.pair(base, head)
  }
}
