import { formatCount, plural } from '../../../../model/units.js'
import { isWithin } from '../../../../model/paths.js'
import { commonFolder, type Graph, type GraphNode } from '../../../insight/graph.js'
import { useModel } from '../../data/model.js'
import { Icon } from '../../parts/icon.js'
import { linkWith } from '../../route.js'

const MAX_CYCLES = 20

/** All that is in and around the focus, including what the drawing leaves out. */
export function GraphLists({ graph, focus }: { graph: Graph; focus: string }) {
  const cycles = useModel()
    .cycles()
    .filter((cycle) => cycle.some((path) => isWithin(path, focus)))
  const imported = new Map<string, number>()
  const importing = new Map<string, number>()
  for (const { from, to, weight } of graph.edges) {
    importing.set(from, (importing.get(from) ?? 0) + weight)
    imported.set(to, (imported.get(to) ?? 0) + weight)
  }
  const outside = graph.nodes.filter((node) => node.outside && node.kind !== 'package')
  return (
    <aside class="split-side side-scroll inspector" aria-label="Imports">
      <section>
        <h3>Import cycles</h3>
        {cycles.length === 0 && <p class="entry muted">None here.</p>}
        {cycles.slice(0, MAX_CYCLES).map((cycle) => (
          <details key={cycle[0]} open={cycles.length <= 2 && cycle.length <= 6}>
            <summary class="clip">
              {plural(cycle.length, 'file')}{' '}
              <span class="muted">in {commonFolder(cycle) || 'several folders'}</span>
            </summary>
            {cycle.map((path) => (
              <a key={path} class="entry" href={linkWith({ at: path })} title={path}>
                <Icon name="cycle" />
                <span class="clip">{path}</span>
              </a>
            ))}
          </details>
        ))}
        {cycles.length > MAX_CYCLES && (
          <p class="entry muted">{cycles.length - MAX_CYCLES} smaller ones show inside their folders.</p>
        )}
      </section>
      <List title="Imported by" nodes={outside.filter(({ id }) => importing.has(id))} counts={importing} />
      <List title="Imports" nodes={outside.filter(({ id }) => imported.has(id))} counts={imported} />
      <List
        title="Inside"
        nodes={graph.nodes.filter((node) => !node.outside && node.id !== focus)}
        counts={imported}
      />
      <List
        title="Packages"
        nodes={graph.nodes.filter((node) => node.kind === 'package')}
        counts={imported}
      />
    </aside>
  )
}

function List({ title, nodes, counts }: { title: string; nodes: GraphNode[]; counts: Map<string, number> }) {
  if (nodes.length === 0) return null
  const countOf = (node: GraphNode) => counts.get(node.id) ?? 0
  return (
    <section aria-label={title}>
      <h3>
        {title} <span class="end">imports</span>
      </h3>
      {nodes
        .toSorted((a, b) => countOf(b) - countOf(a))
        .map((node) => (
          <a
            key={node.id}
            class="entry"
            href={node.kind === 'package' ? undefined : linkWith({ at: node.id })}
            title={node.files.length === 1 ? node.id : node.label}
          >
            <Icon name={node.kind} />
            <span class="clip">{node.label}</span>
            <span class="muted end">{formatCount(countOf(node))}</span>
          </a>
        ))}
    </section>
  )
}
