import { useMemo } from 'preact/hooks'
import type { FileImports } from '../../../../model/analysis.js'
import { plural } from '../../../../model/units.js'
import { commonFolder, foldGraph, trimGraph, type GraphNode } from '../../../insight/graph.js'
import { formatMeasure, isMeasure, measureTitle, rollUp } from '../../../insight/measures.js'
import { useModel } from '../../data/model.js'
import { Breadcrumbs, measureOptions, Segments, Select, Toggle } from '../../parts/controls.js'
import { Empty } from '../../parts/empty.js'
import { Legend, makeScale } from '../../parts/heat.js'
import { Prose } from '../../parts/text.js'
import { adjust, codeLink, go, linkWith } from '../../route.js'
import { useShortcuts } from '../../shell/shortcuts.js'
import { Diagram } from './diagram.js'
import { GraphLists } from './graph-lists.js'

const LIMITS = {
  folder: {
    busiest: { inside: 13, outside: 3, packages: 3, edges: 22 },
    more: { inside: 50, outside: 10, packages: 12, edges: 90 },
  },
  file: {
    busiest: { inside: 1, outside: 20, packages: 6, edges: Infinity },
    more: { inside: 1, outside: 150, packages: 40, edges: Infinity },
  },
}

export function GraphView({ params }: { params: URLSearchParams }) {
  const { imports } = useModel()
  if (imports === null) {
    return (
      <Empty icon="cycle" title="The graph was left out">
        <Prose text="This run used `--fast`, which skips the dependency layout." />
      </Empty>
    )
  }
  if (!imports.some(({ files, packages }) => files.length + packages.length > 0)) {
    return <Empty icon="cycle" title="No file imports another file or a package" />
  }
  return <ImportGraph imports={imports} params={params} />
}

function ImportGraph({ imports, params }: { imports: FileImports[]; params: URLSearchParams }) {
  const model = useModel()
  const top = useMemo(() => commonFolder(imports.flatMap(({ path, files }) => [path, ...files])), [imports])
  const focus = params.get('at') ?? top
  const wanted = params.get('colour') ?? ''
  const colour = isMeasure(wanted) ? wanted : 'cognitive'
  const [packages, neighbours] = [params.get('packages') !== 'off', params.get('neighbours') !== 'off']
  const whole = useMemo(() => foldGraph(imports, model.cycles(), focus), [imports, focus])
  const isFile = whole.nodes.some(({ id, kind }) => id === focus && kind === 'file')
  const more = params.get('detail') === 'more'
  const graph = useMemo(() => {
    const limits = LIMITS[isFile ? 'file' : 'folder'][more ? 'more' : 'busiest']
    return trimGraph(whole, {
      ...limits,
      ...(!packages && { packages: 0 }),
      ...(!neighbours && { outside: 0 }),
    })
  }, [whole, packages, neighbours, more])
  const valueOf = useMemo(() => {
    const valuesOf = new Map(model.files().map((file) => [file.path, file.values]))
    return new Map(
      graph.nodes.map((node) => [node.id, rollUp(node.files.map((path) => valuesOf.get(path) ?? {}))]),
    )
  }, [graph])
  const measured = (node: GraphNode) => (node.outside && !isFile ? undefined : valueOf.get(node.id)?.[colour])
  const scale = makeScale(graph.nodes.map(measured), false)

  const parts = focus === '' ? [] : focus.split('/')
  const steps = parts
    .map((label, index) => ({ label, at: parts.slice(0, index + 1).join('/') }))
    .filter(({ at }) => at.length > top.length)
  useShortcuts({ u: () => go(linkWith({ at: steps.at(-2)?.at })) })
  const describe = (node: GraphNode) => {
    const value = valueOf.get(node.id)?.[colour]
    const facts = [
      node.kind === 'folder' && plural(node.files.length, 'file'),
      value !== undefined && `${measureTitle(colour)}: ${formatMeasure(colour, value)}`,
      node.inCycle && 'part of an import cycle',
    ]
    return [node.kind === 'package' ? node.label : node.id, ...facts].filter(Boolean).join('\n')
  }
  const linkOf = ({ id, kind }: GraphNode) =>
    kind === 'package' ? undefined : id === focus ? codeLink({ path: id }) : linkWith({ at: id })

  return (
    <>
      <div class="toolbar">
        <Select
          label="Colour"
          value={colour}
          options={measureOptions(model.files())}
          onChange={(colour) => adjust({ colour })}
        />
        <Segments
          label="Detail"
          value={more ? 'more' : 'busiest'}
          options={{ busiest: 'Busiest', more: 'More' }}
          onChange={(detail) => adjust({ detail })}
        />
        <Toggle pressed={packages} onClick={() => adjust({ packages: packages ? 'off' : undefined })}>
          Packages
        </Toggle>
        <Toggle pressed={neighbours} onClick={() => adjust({ neighbours: neighbours ? 'off' : undefined })}>
          Neighbours
        </Toggle>
        <span class="muted clip hint">
          Arrows point at what is imported. Hover for all of a node's links; click to look inside.
        </span>
      </div>
      <div class="split">
        <section class="split-main">
          <div class="path-row">
            <Breadcrumbs
              steps={[{ label: top || 'All files', at: undefined }, ...steps].map(({ label, at }) => ({
                label,
                href: linkWith({ at }),
              }))}
            />
            {isFile && <a href={codeLink({ path: focus })}>Open the code</a>}
          </div>
          {graph.nodes.length === 0 ? (
            <Empty icon="folder" title="No source file lies here" />
          ) : (
            <div class="map">
              <Diagram
                key={focus}
                graph={graph}
                allEdges={whole.edges}
                colourOf={(node) => scale.classOf(measured(node))}
                linkOf={linkOf}
                describe={describe}
              />
              <footer>
                <Legend label={model.report.base ? 'In changed files' : measureTitle(colour)} scale={scale} />
                <span class="legend">
                  <i class="dot tone-cycle" /> in an import cycle
                </span>
                {(graph.nodes.length < whole.nodes.length || graph.edges.length < whole.edges.length) && (
                  <span class="muted clip hint">
                    The busiest {graph.nodes.length} of {plural(whole.nodes.length, 'node')} and{' '}
                    {graph.edges.length} of {plural(whole.edges.length, 'link')}
                  </span>
                )}
              </footer>
            </div>
          )}
        </section>
        <GraphLists graph={whole} focus={focus} />
      </div>
    </>
  )
}
