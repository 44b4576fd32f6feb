import { useState } from 'preact/hooks'
import { hasScopes } from '../../../grammars.js'
import { isWithin } from '../../../../model/paths.js'
import type { Side } from '../../../payload.js'
import type { LineRange } from '../../../scopes/selection.js'
import { useSource } from '../../code/excerpt.js'
import { notebookText } from '../../code/notebook.js'
import { isServed, useModel } from '../../data/model.js'
import { useAsync } from '../../data/use-async.js'
import { Breadcrumbs, Segments } from '../../parts/controls.js'
import { Empty, Loading } from '../../parts/empty.js'
import { Markdown } from '../../parts/markdown.js'
import { Prose } from '../../parts/text.js'
import { adjust, linkTo } from '../../route.js'
import { FileList } from './file-list.js'
import { FileSummary } from './file-summary.js'
import { SourcePane } from './source-pane.js'
import { SymbolPanel } from './symbol-panel.js'

export function CodeView({ params }: { params: URLSearchParams }) {
  const path = params.get('path')
  if (path === null) return <FileList />
  const side = params.get('side') === 'base' ? 'base' : 'head'
  const [, start, end = start] = /^(\d+)(?:-(\d+))?$/.exec(params.get('lines') ?? '') ?? []
  const range = start === undefined ? undefined : { start: Number(start), end: Number(end) }
  const previewed = /\.(md|mdx|markdown)$/i.test(path) && (params.get('as') ?? (range ? 'source' : 'preview'))
  return <File key={`${side}:${path}`} path={path} side={side} range={range} previewed={previewed} />
}

function File(props: { path: string; side: Side; range?: LineRange; previewed: string | false }) {
  const { path, side, range, previewed } = props
  const model = useModel()
  const source = useSource(path, side)
  const mappable = side === 'head' && hasScopes(path)
  const scopes = useAsync(async () => (mappable ? model.scopesOf(path) : undefined), [model])
  const [symbol, setSymbol] = useState<number>()
  const parts = path.split('/')
  const steps = parts.map((label, index) => ({
    label,
    href: linkTo('treemap', { at: parts.slice(0, index + 1).join('/') }),
  }))

  function content() {
    if (source.loading) return <Loading label="Opening the file…" />
    if (source.value === undefined) return <Missing path={path} error={source.error} />
    if (previewed === 'preview') {
      return (
        <div class="side-scroll">
          <Markdown text={source.value} path={path} />
        </div>
      )
    }
    const cells = path.endsWith('.ipynb') ? notebookText(source.value) : undefined
    return (
      <SourcePane
        path={path}
        side={side}
        text={cells ?? source.value}
        annotated={cells === undefined}
        range={range}
        map={scopes.value}
        symbol={symbol}
        onSymbol={setSymbol}
      />
    )
  }

  return (
    <div class="split">
      <section class="split-main">
        <div class="path-row">
          <Breadcrumbs steps={steps} />
          {side === 'base' && <span class="badge tone-base">in base</span>}
          {previewed && (
            <Segments
              label="Show as"
              value={previewed}
              options={{ preview: 'Preview', source: 'Source' }}
              onChange={(as) => adjust({ as })}
            />
          )}
          {model.imports?.some((file) => file.path === path) && (
            <a href={linkTo('graph', { at: path })}>Dependencies</a>
          )}
        </div>
        {content()}
      </section>
      <aside class="split-side side-scroll inspector" aria-label="Inspector">
        {range && scopes.value ? (
          <SymbolPanel path={path} map={scopes.value} range={range} symbol={symbol} onSymbol={setSymbol} />
        ) : (
          <>
            {mappable && !scopes.loading && source.value !== undefined && (
              <p class="remark tone-scan">
                <Prose
                  text={
                    scopes.value
                      ? 'Select lines to see their symbols, scopes and data flow.'
                      : isServed
                        ? 'This file is too large or too deeply nested to map its symbols.'
                        : 'This report has no symbols for this file. `pacegate serve` has them for all.'
                  }
                />
              </p>
            )}
            {side === 'head' && <FileSummary path={path} />}
          </>
        )}
      </aside>
    </div>
  )
}

function Missing({ path, error }: { path: string; error: string | undefined }) {
  const isFolder = useModel().report.files.some((file) => file.path !== path && isWithin(file.path, path))
  if (isFolder) {
    return (
      <Empty icon="folder" title="This is a folder">
        <a href={linkTo('treemap', { at: path })}>Open it in the treemap</a>
      </Empty>
    )
  }
  const reason = isServed
    ? 'It is not among the scanned files, or it is gone. Press `r` to scan again.'
    : 'A report holds the changed files and the files with findings, within a size budget. `pacegate serve` shows every file.'
  return (
    <Empty icon="file" title="This source is not here">
      <Prose text={error ?? reason} />
    </Empty>
  )
}
