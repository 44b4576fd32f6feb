import { isAlias, isCollection, isNode, isPair, isScalar, type Node } from 'yaml'

/** What a node adds to the size, besides the characters of its text. */
const NODE_SIZE = 16

/**
 * Puts each anchored node in the place of its aliases, sharing it, and gives the size that each node has when
 * written out. The library's own guard counts the uses of an anchor, which says little about that.
 */
export function shareAnchors(root: unknown): (node: unknown) => number {
  const anchors = new Map<string, Node>()
  const sizes = new Map<unknown, number>()
  const sizeOf = (node: unknown) => sizes.get(node) ?? 0

  function resolved(node: unknown): unknown {
    if (isAlias(node)) {
      const target = anchors.get(node.source)
      if (sizes.has(target)) return target
      // Still being read, so it holds itself.
      if (target) sizes.set(node, Infinity)
    } else if (isPair(node)) {
      node.key = resolved(node.key)
      node.value = resolved(node.value)
      sizes.set(node, sizeOf(node.key) + sizeOf(node.value))
    } else if (isNode(node)) {
      if (node.anchor) anchors.set(node.anchor, node)
      let size = NODE_SIZE + (isScalar(node) ? (node.source?.length ?? 0) : 0)
      const items: unknown[] = isCollection(node) ? node.items : []
      for (const [index, item] of items.entries()) size += sizeOf((items[index] = resolved(item)))
      sizes.set(node, size)
    }
    return node
  }

  resolved(root)
  return sizeOf
}
