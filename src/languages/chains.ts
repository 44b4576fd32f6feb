// `a + b + c` and `a.b().c()` are flat as written, but a tree holds them one inside the other.

/** A chain up to this long is left to recursion, which is quicker. */
const SHORT = 24

/**
 * Lets a recursive walk take a chain of any length. When the walk is deep, the links below a node are worked out
 * first, from the innermost, so that each finds its operand ready.
 */
export class ChainWalk<Node, Result> {
  private readonly ready = new Map<Node, Result>()
  private depth = 0

  /** `innerOf` gives the link that a node continues, if it is part of a chain. */
  constructor(private readonly innerOf: (node: Node) => Node | undefined) {}

  /** `work` is told the link round the one it is given, when that is worked out early. */
  visit(node: Node, work: (node: Node, outer?: Node) => Result): Result {
    const ready = this.ready.size > 0 ? this.ready.get(node) : undefined
    if (ready !== undefined) return ready
    const links = ++this.depth > SHORT ? linksOf(node, this.innerOf) : undefined
    if (links)
      for (let at = links.length - 1; at > 0; at--)
        this.ready.set(links[at] as Node, work(links[at] as Node, links[at - 1]))
    const result = work(node)
    if (links) for (const link of links) this.ready.delete(link)
    this.depth--
    return result
  }
}

/** A node, then the link that it continues, and so on. */
export function linksOf<Node>(node: Node, innerOf: (node: Node) => Node | undefined): Node[] {
  const links: Node[] = []
  for (let link: Node | undefined = node; link; link = innerOf(link)) links.push(link)
  return links
}
