import { useMemo, useState } from 'preact/hooks'
import { plural } from '../../../../model/units.js'
import { formatMeasure, measureTitle } from '../../../insight/measures.js'
import { deltaOf, descendants, type TreeNode } from '../../../insight/tree.js'
import { Legend, makeScale } from '../../parts/heat.js'
import { formatDelta, prettyGrowth } from '../../parts/text.js'
import { useSize } from '../../parts/use-size.js'
import { layOut, type Tile } from './layout.js'
import { act, ACTION_KEYS, colourValue, type Settings } from './settings.js'

const TOOLTIP = { width: 320, height: 130, gap: 14 }

export function Tiles({ tree, zoomed, settings }: { tree: TreeNode; zoomed: TreeNode; settings: Settings }) {
  const { ref, width, height } = useSize()
  const [pointed, setPointed] = useState<{ node: TreeNode; x: number; y: number }>()
  const scales = useMemo(() => {
    const nodes = descendants(tree)
    const scaleOf = (kind: TreeNode['kind']) =>
      makeScale(
        nodes.filter((node) => node.kind === kind).map((node) => colourValue(node, settings)),
        settings.delta,
      )
    return { file: scaleOf('file'), function: scaleOf('function') }
  }, [tree, settings.colour, settings.delta])
  const tiles = useMemo(
    () => layOut(zoomed, width, height, settings.functions),
    [zoomed, width, height, settings.functions],
  )

  const drawn = useMemo(() => {
    const colourOf = ({ node, open }: Tile) => {
      if (open && node.kind !== 'function') return `frame-${node.kind}`
      const kind = node.kind === 'folder' || node.kind === 'file' ? 'file' : 'function'
      return scales[kind].classOf(strongest(node, kind, settings))
    }
    return tiles.map((tile, index) => (
      <TileBox key={tile.node.id + String(index)} tile={tile} index={index} colour={colourOf(tile)} />
    ))
  }, [tiles, scales])

  const nodeAt = ({ target }: Event) =>
    target instanceof HTMLElement ? tiles[Number(target.dataset.tile)]?.node : undefined
  const onClick = (event: MouseEvent) => {
    const node = nodeAt(event)
    setPointed(undefined)
    if (node) act(event.altKey ? 'exclude' : event.shiftKey ? 'zoom' : 'open', node, settings)
  }
  const onKeyDown = (event: KeyboardEvent) => {
    const [node, action] = [nodeAt(event), ACTION_KEYS[event.key]]
    if (node && action && !event.ctrlKey && !event.metaKey) act(action, node, settings)
  }
  const onMouseMove = (event: MouseEvent) => {
    const node = nodeAt(event)
    setPointed(node && { node, x: event.clientX, y: event.clientY })
  }
  const shows = (...kinds: TreeNode['kind'][]) =>
    tiles.some(({ node, open }) => !open && kinds.includes(node.kind))

  return (
    <div class="map">
      <div
        class="tiles"
        ref={ref}
        role="group"
        aria-label="Treemap"
        onClick={onClick}
        onKeyDown={onKeyDown}
        onMouseMove={onMouseMove}
        onMouseLeave={() => setPointed(undefined)}
      >
        {drawn}
      </div>
      <footer>
        {shows('file', 'folder') && <Legend label="Per file" scale={scales.file} />}
        {shows('function', 'class') && <Legend label="Per function" scale={scales.function} />}
        <span class="muted clip hint">Area is code lines · Shift-click zooms · Alt-click excludes</span>
      </footer>
      {pointed && <Tooltip {...pointed} colour={settings.colour} />}
    </div>
  )
}

/** A folded folder or class shows its strongest member, so that folding hides no hotspot. */
function strongest(node: TreeNode, kind: TreeNode['kind'], settings: Settings): number {
  if (node.kind === kind) return colourValue(node, settings) ?? 0
  const values = node.children.map((child) => strongest(child, kind, settings))
  return values.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most), 0)
}

function TileBox({ tile, index, colour }: { tile: Tile; index: number; colour: string }) {
  const { node, label, x, y, width, height, open, titled, depth } = tile
  const labelled = open ? titled : width >= 42 && height >= 18
  return (
    <div
      class={`tile ${colour}`}
      role="button"
      aria-label={node.name}
      tabIndex={depth === 0 && labelled ? 0 : -1}
      data-tile={index}
      style={{ left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` }}
    >
      {labelled && label}
    </div>
  )
}

function Tooltip({ node, x, y, colour }: { node: TreeNode; x: number; y: number; colour: string }) {
  const left = Math.min(x + TOOLTIP.gap, innerWidth - TOOLTIP.width - TOOLTIP.gap)
  const top = y + TOOLTIP.height + 2 * TOOLTIP.gap > innerHeight ? y - TOOLTIP.height : y + TOOLTIP.gap
  const [value, delta] = [node.values[colour], deltaOf(node, colour)]
  return (
    <div class="tooltip" role="tooltip" style={{ left: `${left}px`, top: `${top}px` }}>
      <b>{node.name}</b>
      <span class="muted">{node.startLine === undefined ? node.path : `${node.path}:${node.startLine}`}</span>
      <span>
        {measureTitle(colour)}: <b>{value === undefined ? 'does not apply' : formatMeasure(colour, value)}</b>
        {delta ? ` (${formatDelta(delta)})` : ''}
      </span>
      <span>
        {plural(node.values.codeLines ?? 0, 'code line')} · {plural(node.values.findings ?? 0, 'finding')}
        {node.growth && ` · ${prettyGrowth(node.growth)}`}
      </span>
    </div>
  )
}
