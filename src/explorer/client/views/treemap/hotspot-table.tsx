import { useMemo } from 'preact/hooks'
import { describeDrivers, rank } from '../../../insight/hotspots.js'
import { measureTitle } from '../../../insight/measures.js'
import { descendants, type TreeNode } from '../../../insight/tree.js'
import { FilterChip, Select } from '../../parts/controls.js'
import { adjust, codeLink, toggled } from '../../route.js'
import type { Settings } from './settings.js'

const LIMIT = 100

export function HotspotTable(props: {
  root: TreeNode
  settings: Settings
  measures: Record<string, string>
}) {
  const { root, settings, measures } = props
  const { rankBy } = settings
  const kind = settings.functions || root.kind !== 'folder' ? 'function' : 'file'
  const ranked = useMemo(
    () =>
      rank(
        descendants(root).filter((node) => node.kind === kind),
        rankBy,
        LIMIT,
      ),
    [root, kind, rankBy.join()],
  )
  const others = Object.fromEntries(Object.entries(measures).filter(([key]) => !rankBy.includes(key)))
  const toggle = (metric: string) => adjust({ rank: toggled(rankBy, metric) })
  return (
    <>
      <div class="rank-by">
        <Select label="Rank by" value="" options={{ '': 'Add a metric…', ...others }} onChange={toggle} />
        {rankBy.map((metric) => (
          <FilterChip key={metric} label={measureTitle(metric)} onRemove={() => toggle(metric)} />
        ))}
      </div>
      <div class="side-scroll rows" role="group" aria-label="Hotspots">
        {ranked.length === 0 && (
          <p class="footnote">No {kind} here has a value above zero for these metrics.</p>
        )}
        {ranked.map(({ node, score, drivers }) => (
          <a key={node.id} href={codeLink(node)} title={node.path}>
            <span class="score">{Math.round(score)}</span>
            <span class="row-text">
              <span class="clip">
                {node.name} <span class="muted">{node.path}</span>
              </span>
              <span class="muted">{describeDrivers(drivers)}</span>
            </span>
          </a>
        ))}
      </div>
    </>
  )
}
