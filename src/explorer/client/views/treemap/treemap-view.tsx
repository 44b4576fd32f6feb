import { useMemo } from 'preact/hooks'
import { MEASURES } from '../../../insight/measures.js'
import { trailTo, type TreeNode } from '../../../insight/tree.js'
import { useModel } from '../../data/model.js'
import { Breadcrumbs, FilterChip, measureOptions, Segments, Select } from '../../parts/controls.js'
import { Empty } from '../../parts/empty.js'
import { adjust, go, linkTo, linkWith, toggled } from '../../route.js'
import { useShortcuts } from '../../shell/shortcuts.js'
import { HotspotTable } from './hotspot-table.js'
import { filteredTree, readSettings, type Settings } from './settings.js'
import { Tiles } from './tiles.js'
import { TreeTable } from './tree-table.js'

export function TreemapView({ params }: { params: URLSearchParams }) {
  const model = useModel()
  const compared = model.report.base !== undefined
  const settings = readSettings(params, compared)
  const { isolated, excluded, type } = settings
  const files = model.files()
  const tree = useMemo(() => filteredTree(files, settings), [files, isolated, excluded.join('\0'), type])
  const measures = useMemo(
    () => measureOptions([...files, ...files.flatMap((file) => file.children)]),
    [files],
  )
  const trail = nearestTrail(tree, settings.at)
  const zoomed = trail.at(-1) ?? tree
  const table = params.get('table') === 'hotspots' ? 'hotspots' : 'tree'
  useShortcuts({ u: () => go(linkWith({ at: trail.at(-2)?.id })) })
  if (files.length === 0)
    return <Empty icon="folder" title={compared ? 'No file changed' : 'No files were scanned'} />

  return (
    <>
      <Toolbar settings={settings} measures={measures} files={files} compared={compared} />
      <div class="split">
        <section class="split-main">
          <div class="path-row">
            <Breadcrumbs
              steps={trail.map(({ id, name }) => ({
                label: name || (compared ? 'Changed files' : 'All files'),
                href: linkWith({ at: id }),
              }))}
            />
            {isolated && (
              <FilterChip label={`Only ${isolated}`} onRemove={() => adjust({ isolate: undefined })} />
            )}
            {excluded.map((path) => (
              <FilterChip
                key={path}
                label={`Without ${path}`}
                onRemove={() => adjust({ exclude: toggled(excluded, path) })}
              />
            ))}
          </div>
          {zoomed.area > 0 ? (
            <Tiles tree={tree} zoomed={zoomed} settings={settings} />
          ) : (
            <Empty icon="folder" title="No code lines are left to draw">
              <a href={linkTo('treemap')}>Clear the filters</a>
            </Empty>
          )}
        </section>
        <aside class="split-side wide">
          <div class="path-row">
            <Segments
              label="Table"
              value={table}
              options={{ tree: 'Tree', hotspots: 'Hotspots' }}
              onChange={(table) => adjust({ table })}
            />
          </div>
          {table === 'tree' ? (
            <TreeTable key={zoomed.id} root={zoomed} settings={settings} sort={params.get('sort')} />
          ) : (
            <HotspotTable root={zoomed} settings={settings} measures={measures} />
          )}
        </aside>
      </div>
    </>
  )
}

/** Filters can remove the node zoomed into, or join it with its only folder. */
function nearestTrail(tree: TreeNode, id: string): TreeNode[] {
  return trailTo(tree, id) ?? nearestTrail(tree, id.slice(0, Math.max(0, id.lastIndexOf('/'))))
}

function Toolbar(props: {
  settings: Settings
  measures: Record<string, string>
  files: TreeNode[]
  compared: boolean
}) {
  const { settings, measures, files, compared } = props
  const languages = [...new Set(files.flatMap((file) => file.language ?? []))].sort()
  const types = {
    all: 'All files',
    source: 'Code, without tests',
    ...Object.fromEntries(languages.map((name) => [name, name])),
  }
  return (
    <div class="toolbar">
      <Select
        label="Colour"
        value={settings.colour}
        options={measures}
        onChange={(colour) => adjust({ colour })}
      />
      {compared && (
        <Segments
          label="Colour shows"
          value={settings.delta ? 'delta' : 'value'}
          options={{ delta: 'Change', value: 'Value' }}
          onChange={(show) => adjust({ show })}
        />
      )}
      <Select label="Type" value={settings.type} options={types} onChange={(type) => adjust({ type })} />
      <Segments
        label="Detail"
        value={settings.functions ? 'functions' : 'files'}
        options={{ files: 'Files', functions: 'Functions' }}
        onChange={(detail) => adjust({ detail })}
      />
      <span class="muted clip hint">{MEASURES[settings.colour]?.description}</span>
    </div>
  )
}
