import { useMemo, useState } from 'preact/hooks'
import type { Graph, GraphEdge, GraphNode } from '../../../insight/graph.js'
import { IconButton } from '../../parts/controls.js'
import { Icon } from '../../parts/icon.js'
import { useSize } from '../../parts/use-size.js'
import { layOutGraph, NODE_HEIGHT, shortcut } from './layout.js'

const ZOOM_STEP = 1.25
/** Below this, labels cannot be read, so the drawing scrolls instead of shrinking. */
const MIN_FIT = 0.7
const MAX_FIT = 1.2

interface DiagramProps {
  graph: Graph
  /** With those that trimming left out, which appear when one of their nodes is pointed at. */
  allEdges: GraphEdge[]
  colourOf: (node: GraphNode) => string
  linkOf: (node: GraphNode) => string | undefined
  describe: (node: GraphNode) => string
}

export function Diagram({ graph, allEdges, colourOf, linkOf, describe }: DiagramProps) {
  const { ref, width, height } = useSize()
  const drawing = useMemo(() => layOutGraph(graph), [graph])
  const [zoom, setZoom] = useState(1)
  const [pointed, setPointed] = useState<string>()
  const fit = Math.min((width - 20) / drawing.width, (height - 20) / drawing.height)
  const scale = zoom * Math.min(MAX_FIT, Math.max(MIN_FIT, fit))
  const isNear = ({ from, to }: GraphEdge) => from === pointed || to === pointed
  const drawn = new Set(graph.edges)
  const hidden = allEdges.filter((edge) => isNear(edge) && !drawn.has(edge))
  const edges = [...drawing.edges, ...hidden.flatMap((edge) => shortcut(edge, drawing))]
  const near = edges.filter(isNear)
  const neighbours = new Set([pointed, ...near.flatMap(({ from, to }) => [from, to])])
  const pan = (event: MouseEvent & { currentTarget: Element }) => {
    if (event.buttons === 1) event.currentTarget.scrollBy(-event.movementX, -event.movementY)
  }
  return (
    <div class="diagram" ref={ref}>
      <div class="diagram-scroll" onMouseMove={pan}>
        <svg
          role="group"
          aria-label="Dependency graph"
          viewBox={`0 0 ${drawing.width} ${drawing.height}`}
          width={drawing.width * scale}
          height={drawing.height * scale}
        >
          {['plain', 'cycle'].map((kind) => (
            <marker
              key={kind}
              id={`arrow-${kind}`}
              viewBox="0 0 8 8"
              refX="7"
              refY="4"
              markerWidth="8"
              markerHeight="8"
              markerUnits="userSpaceOnUse"
              orient="auto"
            >
              <path d="M0 .5 8 4 0 7.5z" />
            </marker>
          ))}
          {edges.map((edge) => (
            <path
              key={`${edge.from}\0${edge.to}`}
              class={`edge ${edge.inCycle ? 'in-cycle' : ''} ${pointed === undefined ? '' : isNear(edge) ? 'near' : 'faded'}`}
              d={edge.path}
              stroke-width={Math.min(3.5, 1 + Math.log10(edge.weight))}
              marker-end={`url(#arrow-${edge.inCycle ? 'cycle' : 'plain'})`}
            />
          ))}
          {drawing.nodes.map((node) => (
            <a
              key={node.id}
              href={linkOf(node)}
              aria-label={node.label}
              class={`node ${colourOf(node)} ${node.outside ? 'outside' : ''} ${pointed === undefined || neighbours.has(node.id) ? '' : 'faded'}`}
              onMouseEnter={() => setPointed(node.id)}
              onMouseLeave={() => setPointed(undefined)}
              onFocus={() => setPointed(node.id)}
              onBlur={() => setPointed(undefined)}
            >
              <g transform={`translate(${node.x - node.width / 2} ${node.y - NODE_HEIGHT / 2})`}>
                <title>{describe(node)}</title>
                <rect width={node.width} height={NODE_HEIGHT} rx={node.kind === 'package' ? 15 : 6} />
                <Icon name={node.kind} x={9} y={7} />
                <text x="31" y="19.5">
                  {node.text}
                </text>
                {node.inCycle && <circle class="cycle-mark" cx={node.width - 2} cy="2" r="5" />}
              </g>
            </a>
          ))}
        </svg>
      </div>
      <div class="zoom-buttons">
        <IconButton icon="plus" label="Zoom in" onClick={() => setZoom(zoom * ZOOM_STEP)} />
        <IconButton icon="minus" label="Zoom out" onClick={() => setZoom(zoom / ZOOM_STEP)} />
        <IconButton icon="isolate" label="Reset the zoom" onClick={() => setZoom(1)} />
      </div>
    </div>
  )
}
