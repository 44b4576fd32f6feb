import { hierarchy, treemap, treemapSquarify } from 'd3-hierarchy'
import { shortName, type TreeNode } from '../../../insight/tree.js'

interface Box {
  x: number
  y: number
  width: number
  height: number
}

export interface Tile extends Box {
  node: TreeNode
  label: string
  depth: number
  /** Drawn as a frame around its children. */
  open: boolean
  /** An open tile that is too small for a title gives all its room to its children. */
  titled: boolean
}

const TITLE_HEIGHT = 19
const FRAME = 2
const MIN_SIDE = 2
const MIN_OPEN_AREA = 500

/** Lays out one level at a time and stops where tiles get too small to see, so the cost follows the screen. */
export function layOut(root: TreeNode, width: number, height: number, functions: boolean): Tile[] {
  const tiles: Tile[] = []

  function place(node: TreeNode, label: string, box: Box, depth: number): void {
    if (Math.min(box.width, box.height) < MIN_SIDE) return
    const titled = box.width >= 52 && box.height >= 42
    const unfolds = node.kind === 'folder' || functions || root.kind !== 'folder'
    const hasRoom = titled || (node.kind !== 'function' && box.width * box.height >= MIN_OPEN_AREA)
    const open = unfolds && hasRoom && node.children.length > 0
    tiles.push({ ...box, node, label, depth, open, titled })
    if (!open) return
    const [side, top] = titled ? [FRAME, TITLE_HEIGHT] : [0, 0]
    fill(
      node,
      { x: box.x + side, y: box.y + top, width: box.width - 2 * side, height: box.height - top - side },
      depth + 1,
    )
  }

  function fill(node: TreeNode, box: Box, depth: number): void {
    for (const { child, ...inner } of split(node, box)) place(child, shortName(child, node), inner, depth)
  }

  if (root.kind === 'folder') fill(root, { x: 0, y: 0, width, height }, 0)
  else place(root, root.name, { x: 0, y: 0, width, height }, 0)
  return tiles
}

interface Share {
  area: number
  child?: TreeNode
  parts?: Share[]
}

function split(node: TreeNode, box: Box): (Box & { child: TreeNode })[] {
  const parts: Share[] = node.children.map((child) => ({ area: child.area, child }))
  // The lines that belong to no child keep their room, and the parent shows through it.
  parts.push({ area: node.area - parts.reduce((sum, part) => sum + part.area, 0) })
  const shares = hierarchy<Share>(
    { area: 0, parts: parts.filter((part) => part.area > 0) },
    (share) => share.parts,
  )
    .sum((share) => share.area)
    .sort((a, b) => b.data.area - a.data.area)
  const tiling = treemap<Share>().tile(treemapSquarify.ratio(1.3)).size([box.width, box.height]).round(true)
  return (tiling(shares).children ?? []).flatMap(({ data: { child }, x0, y0, x1, y1 }) =>
    child ? { child, x: box.x + x0, y: box.y + y0, width: x1 - x0, height: y1 - y0 } : [],
  )
}
