import { useState } from 'preact/hooks'
import { formatCount } from '../../../../model/units.js'
import { formatMeasure, measureTitle } from '../../../insight/measures.js'
import { deltaOf, descendants, shortName, type TreeNode } from '../../../insight/tree.js'
import { IconButton } from '../../parts/controls.js'
import { Icon } from '../../parts/icon.js'
import { formatDelta } from '../../parts/text.js'
import { adjust, toggled } from '../../route.js'
import { act, ACTION_KEYS, type Settings } from './settings.js'

const MAX_ROWS = 600
const SMALL_TREE = 100

type Order = (a: TreeNode, b: TreeNode) => number

/** `sort` is a column's key; a leading minus reverses its natural order. */
export function TreeTable({
  root,
  settings,
  sort,
}: {
  root: TreeNode
  settings: Settings
  sort: string | null
}) {
  const [unfolded, setUnfolded] = useState(() => firstUnfolded(root))
  const [focused, setFocused] = useState(0)
  const columns = [...new Set(['codeLines', settings.colour, 'findings'])]
  const sortKey = sort?.replace(/^-/, '') ?? settings.colour
  const reversed = sort?.startsWith('-') ?? false
  const sortValue = (node: TreeNode) =>
    (settings.delta ? deltaOf(node, sortKey) : node.values[sortKey]) ?? -0.5
  const natural: Order =
    sortKey === 'name' ? (a, b) => a.name.localeCompare(b.name) : (a, b) => sortValue(b) - sortValue(a)
  const all = rowsOf(root, new Set(unfolded), reversed ? (a, b) => natural(b, a) : natural, 1)
  const rows = all.slice(0, MAX_ROWS)
  const fold = (node: TreeNode) => setUnfolded(toggled(unfolded, node.id))

  function onKeyDown(event: KeyboardEvent & { currentTarget: HTMLElement }, node: TreeNode, index: number) {
    const action = ACTION_KEYS[event.key]
    const isOpen = unfolded.includes(node.id)
    const moveTo = (row: number) => event.currentTarget.parentElement?.querySelectorAll('tr')[row]?.focus()
    if (event.ctrlKey || event.metaKey || event.altKey) return
    if (action) act(action, node, settings)
    else if (event.key === 'ArrowDown') moveTo(index + 1)
    else if (event.key === 'ArrowUp') moveTo(index - 1)
    else if (event.key === (isOpen ? 'ArrowLeft' : 'ArrowRight')) fold(node)
    else if (event.key === 'ArrowLeft') moveTo(rows.findIndex((row) => row.node.children.includes(node)))
    else return
    event.preventDefault()
  }

  const heading = (key: string, title: string) => (
    <th
      key={key}
      aria-sort={key !== sortKey ? undefined : (key === 'name') === reversed ? 'descending' : 'ascending'}
    >
      <button onClick={() => adjust({ sort: key === sortKey && !reversed ? `-${key}` : key })}>
        {title}
      </button>
    </th>
  )

  return (
    <div class="side-scroll">
      <table class={`tree-table ${root.base ? 'compared' : ''}`} role="treegrid" aria-label="Tree">
        <thead>
          <tr>{[heading('name', 'Name'), ...columns.map((key) => heading(key, measureTitle(key)))]}</tr>
        </thead>
        <tbody>
          {rows.map(({ node, label, level }, index) => (
            <tr
              key={index}
              aria-level={level}
              aria-expanded={node.children.length > 0 ? unfolded.includes(node.id) : undefined}
              tabIndex={index === Math.min(focused, rows.length - 1) ? 0 : -1}
              onFocus={() => setFocused(index)}
              onKeyDown={(event) => onKeyDown(event, node, index)}
              onClick={() => (node.kind === 'folder' ? fold(node) : act('open', node, settings))}
            >
              <td>
                <span class="tree-name" style={{ paddingLeft: `${14 * (level - 1)}px` }}>
                  <IconButton
                    icon="chevron"
                    label="Fold or unfold"
                    tabIndex={-1}
                    onClick={() => fold(node)}
                  />
                  <Icon name={node.kind} />
                  <span class="clip" title={node.name}>
                    {label}
                  </span>
                  <RowActions node={node} settings={settings} />
                </span>
              </td>
              {columns.map((key) => (
                <ValueCell key={key} node={node} measure={key} />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {all.length > MAX_ROWS && (
        <p class="footnote">{formatCount(all.length - MAX_ROWS)} more rows. Zoom in or sort to see them.</p>
      )}
    </div>
  )
}

/** A small tree starts with every folder open; a large one opens only as far as the first choice. */
function firstUnfolded(root: TreeNode): string[] {
  const nodes = descendants(root).filter(({ kind }) => kind === 'folder' || kind === 'file')
  if (nodes.length <= SMALL_TREE) return nodes.filter(({ kind }) => kind === 'folder').map(({ id }) => id)
  const [only, ...others] = root.children
  return only && others.length === 0 ? [only.id, ...firstUnfolded(only)] : []
}

function rowsOf(
  parent: TreeNode,
  unfolded: Set<string>,
  order: Order,
  level: number,
): { node: TreeNode; label: string; level: number }[] {
  return parent.children
    .toSorted(order)
    .flatMap((node) => [
      { node, label: shortName(node, parent), level },
      ...(unfolded.has(node.id) ? rowsOf(node, unfolded, order, level + 1) : []),
    ])
}

function RowActions({ node, settings }: { node: TreeNode; settings: Settings }) {
  const isPath = node.id === node.path
  return (
    <span class="row-actions">
      <IconButton icon="zoom" label="Zoom (z)" tabIndex={-1} onClick={() => act('zoom', node, settings)} />
      {isPath && (
        <IconButton
          icon="isolate"
          label="Isolate (i)"
          tabIndex={-1}
          onClick={() => act('isolate', node, settings)}
        />
      )}
      {isPath && (
        <IconButton
          icon="exclude"
          label="Exclude (x)"
          tabIndex={-1}
          onClick={() => act('exclude', node, settings)}
        />
      )}
    </span>
  )
}

function ValueCell({ node, measure }: { node: TreeNode; measure: string }) {
  const [value, delta] = [node.values[measure], deltaOf(node, measure)]
  return (
    <td class={value ? '' : 'muted'}>
      {delta ? (
        <small class={measure === 'codeLines' ? 'muted' : delta > 0 ? 'worse' : 'better'}>
          {formatDelta(delta)}
        </small>
      ) : null}
      {value === undefined ? '–' : formatMeasure(measure, value)}
    </td>
  )
}
