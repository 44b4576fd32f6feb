import { useState } from 'preact/hooks'
import { formatCount } from '../../../../model/units.js'
import type { Scope, ScopeMap } from '../../../scopes/scope-map.js'
import { flowsIn, scopesIn, symbolsIn, type LineRange } from '../../../scopes/selection.js'
import { useModel } from '../../data/model.js'
import { IconButton, Segments } from '../../parts/controls.js'
import { adjust, codeLink } from '../../route.js'

const MAX_ENTRIES = 150
const MAX_NAMES = 16

interface Props {
  path: string
  map: ScopeMap
  range: LineRange
  symbol: number | undefined
  onSymbol: (symbol: number | undefined) => void
}

export function SymbolPanel(props: Props) {
  const { start, end } = props.range
  const [tab, setTab] = useState('symbols')
  const entriesOf = tab === 'symbols' ? symbolEntries : tab === 'scopes' ? scopeEntries : flowEntries
  const entries = entriesOf(props)
  return (
    <>
      <header>
        <h2>{start === end ? `Line ${start}` : `Lines ${start}–${end}`}</h2>
        <IconButton icon="close" label="Clear the selection" onClick={() => adjust({ lines: undefined })} />
      </header>
      <Segments
        label="Show"
        value={tab}
        options={{ symbols: 'Symbols', scopes: 'Scopes', flow: 'Data flow' }}
        onChange={setTab}
      />
      <ul class="details">{entries.slice(0, MAX_ENTRIES)}</ul>
      {entries.length === 0 && <p class="footnote">These lines name no variable.</p>}
      {entries.length > MAX_ENTRIES && (
        <p class="footnote">
          {formatCount(entries.length - MAX_ENTRIES)} more. Select fewer lines to see them.
        </p>
      )}
    </>
  )
}

function scopeTitle(scope: Scope | undefined): string {
  return scope ? `${scope.kind} ${scope.name}`.trim() : ''
}

function Name({ index, map, symbol, onSymbol }: Props & { index: number }) {
  return (
    <button
      class="name"
      aria-pressed={index === symbol}
      title="Mark its uses"
      onClick={() => onSymbol(index === symbol ? undefined : index)}
    >
      {map.symbols[index]?.name}
    </button>
  )
}

function Names({ label, indexes, ...props }: Props & { label: string; indexes: number[] }) {
  const [whole, setWhole] = useState(false)
  if (indexes.length === 0) return null
  return (
    <p>
      <span class="muted">{label}</span>
      {(whole ? indexes : indexes.slice(0, MAX_NAMES)).map((index) => (
        <Name key={index} {...props} index={index} />
      ))}
      {!whole && indexes.length > MAX_NAMES && (
        <button class="name" onClick={() => setWhole(true)}>
          +{indexes.length - MAX_NAMES}
        </button>
      )}
    </p>
  )
}

function symbolEntries(props: Props) {
  const { path, map, range } = props
  return symbolsIn(map, range).flatMap((index) => {
    const symbol = map.symbols[index]
    if (!symbol) return []
    const { kind, line, scope, from } = symbol
    return (
      <li key={index}>
        <p>
          <Name {...props} index={index} />
          <span class="kind">{kind}</span>
          {line !== undefined && (
            <a class="end" href={codeLink({ path, startLine: line })}>
              line {line}
            </a>
          )}
        </p>
        <p class="muted">
          {from !== undefined ? (
            <Origin path={path} from={from} name={symbol.name} />
          ) : scope === undefined ? (
            'not declared in this file'
          ) : (
            `in ${scopeTitle(map.scopes[scope])}`
          )}
        </p>
      </li>
    )
  })
}

/** Links an import to its file, when exactly one of the files that this one imports ends as the specifier does. */
function Origin({ path, from, name }: { path: string; from: string; name: string }) {
  const { imports, report } = useModel()
  const stem = (file: string) => `/${file}`.replace(/\.[cm]?[jt]sx?$/, '').replace(/\/index$/, '')
  const ending = stem(from.replace(/^(\.\.?\/)+|^[@~#][^/]*\//, ''))
  const own = imports?.find((file) => file.path === path)
  const isPackage = own?.packages.some((each) => from === each || from.startsWith(`${each}/`))
  const [target, ...others] = isPackage
    ? []
    : (own?.files.filter((file) => stem(file).endsWith(ending)) ?? [])
  if (target === undefined || others.length > 0) return <span>from {from}</span>
  const definition = report.functions.find((fn) => fn.path === target && fn.name === name)
  return (
    <span>
      from <a href={codeLink(definition ?? { path: target })}>{target}</a>
    </span>
  )
}

function scopeEntries(props: Props) {
  const { path, map, range } = props
  return scopesIn(map, range).flatMap(({ scope: index, depth, declares, captures }) => {
    const scope = map.scopes[index]
    if (!scope) return []
    return (
      <li key={index} class="scope" style={{ marginLeft: `${Math.min(depth, 8) * 10}px` }}>
        <p>
          <b>{scopeTitle(scope)}</b>
          <a class="end" href={codeLink({ path, ...scope })}>
            {scope.startLine}–{scope.endLine}
          </a>
        </p>
        <Names {...props} label="declares" indexes={declares} />
        <Names {...props} label="captures" indexes={captures} />
      </li>
    )
  })
}

function flowEntries(props: Props) {
  const { path, map, range } = props
  const resolve = (indexes: number[] = []) => indexes.flatMap((index) => map.references[index] ?? [])
  const lineLink = (line: number) => (
    <a key={line} href={codeLink({ path, startLine: line })}>
      {line}
    </a>
  )
  return flowsIn(map, range).flatMap(({ write: index, reads }) => {
    const write = map.references[index]
    if (!write) return []
    const usedOn = [...new Set(resolve(reads).map((read) => read.line))]
    return (
      <li key={index}>
        <p>
          <Name {...props} index={write.symbol} />
          <span class="muted">{write.role === 'declare' ? 'defined on' : 'set on'}</span>
          {lineLink(write.line)}
          <span class="muted">→ {usedOn.length > 0 ? 'used on' : 'not used in this file'}</span>
          {usedOn.map(lineLink)}
        </p>
        <Names {...props} label="computed from" indexes={resolve(write.fedBy).map((read) => read.symbol)} />
      </li>
    )
  })
}
