import { useLayoutEffect, useMemo, useRef } from 'preact/hooks'
import { isAddedLine } from '../../../../model/change.js'
import type { Finding } from '../../../../model/report.js'
import { plural } from '../../../../model/units.js'
import { sideOf } from '../../../insight/findings.js'
import { groupBy } from '../../../insight/group.js'
import type { Side } from '../../../payload.js'
import type { ScopeMap } from '../../../scopes/scope-map.js'
import type { LineRange } from '../../../scopes/selection.js'
import { CodeLines, splitLines, type LineStyle, type Mark } from '../../code/code-lines.js'
import { useModel } from '../../data/model.js'
import { Badge, Prose } from '../../parts/text.js'
import { adjust, linesParam, linkTo } from '../../route.js'

const MAX_LINES = 20_000

interface SourcePaneProps {
  path: string
  side: Side
  text: string
  /** False when the lines shown are not the file's own, as in a notebook. */
  annotated: boolean
  range: LineRange | undefined
  map: ScopeMap | undefined
  symbol: number | undefined
  onSymbol: (symbol: number | undefined) => void
}

export function SourcePane({ path, side, text, annotated, range, map, symbol, onSymbol }: SourcePaneProps) {
  const { report, changes } = useModel()
  const pane = useRef<HTMLDivElement>(null)
  const lines = useMemo(() => splitLines(text), [text])
  const marks = useMemo(() => marksOf(map, symbol), [map, symbol])
  const change = annotated && side === 'head' ? changes.find((each) => each.path === path) : undefined
  const findingsAt = groupBy(
    report.findings.filter(
      (finding) => annotated && finding.locations[0]?.path === path && sideOf(finding) === side,
    ),
    (finding) => finding.locations[0]?.startLine,
  )

  // Where a selection made here began, and where it ends. A selection that came by a link has neither.
  const made = useRef<{ anchor: number; cursor: number }>(undefined)
  const isOwn = made.current && Math.min(made.current.anchor, made.current.cursor) === range?.start
  const { anchor, cursor } = (isOwn && made.current) || { anchor: range?.start, cursor: range?.end }
  const reveal = (line: number | undefined, block: ScrollLogicalPosition) =>
    pane.current?.querySelector(`[data-line="${line ?? 0}"] .line-number`)?.scrollIntoView({ block })
  useLayoutEffect(() => {
    if (!isOwn) reveal(range?.start, 'center')
  }, [range?.start])

  function select(from: number, to: number) {
    made.current = { anchor: from, cursor: to }
    adjust({ lines: linesParam(Math.min(from, to), Math.max(from, to)) })
  }

  function onClick(event: MouseEvent) {
    if (!(event.target instanceof Element) || event.target.closest('a')) return
    const selection = getSelection()
    const dragged = selection?.isCollapsed === false && !event.target.closest('.line-number')
    const to = lineOf(dragged ? selection.focusNode : event.target)
    if (to === undefined) return
    select((event.shiftKey ? anchor : dragged ? lineOf(selection.anchorNode) : undefined) ?? to, to)
    if (map && selection && event.target.closest('.line-text')) onSymbol(symbolAt(map, to, selection))
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Escape') {
      onSymbol(undefined)
      adjust({ lines: undefined })
    }
    if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return
    event.preventDefault()
    const to = Math.min(lines.length, Math.max(1, (cursor ?? 0) + (event.key === 'ArrowDown' ? 1 : -1)))
    select(event.shiftKey ? (anchor ?? to) : to, to)
    reveal(to, 'nearest')
  }

  function styleOf(line: number): LineStyle {
    const findings = findingsAt.get(line)
    const selected = range && line >= range.start && line <= range.end
    return {
      class: `${selected ? 'selected' : ''} ${change && isAddedLine(change, line) ? 'added' : ''}`,
      marks: marks.get(line),
      note: findings?.map((finding) => <FindingNote key={finding.id} finding={finding} />),
    }
  }

  return (
    <div
      class="source"
      ref={pane}
      tabIndex={0}
      role="region"
      aria-label="Source"
      onClick={onClick}
      onKeyDown={onKeyDown}
    >
      <CodeLines lines={lines.slice(0, MAX_LINES)} language={path} styleOf={styleOf} />
      {lines.length > MAX_LINES && (
        <p class="footnote">{plural(lines.length - MAX_LINES, 'more line')} not shown.</p>
      )}
    </div>
  )
}

function FindingNote({ finding }: { finding: Finding }) {
  return (
    <a class={`line-note tone-${finding.severity}`} href={linkTo('findings', { id: finding.id })}>
      <Badge kind={finding.severity} />
      <span>
        <Prose text={finding.message} />
      </span>
    </a>
  )
}

function lineOf(node: Node | null): number | undefined {
  const line = (node instanceof Element ? node : node?.parentElement)?.closest<HTMLElement>('[data-line]')
  return line ? Number(line.dataset.line) : undefined
}

function symbolAt(map: ScopeMap, line: number, { focusNode, focusOffset }: Selection): number | undefined {
  const holder = focusNode?.parentElement?.closest('.line-text')
  if (!focusNode || !holder) return undefined
  const before = new Range()
  before.setStart(holder, 0)
  before.setEnd(focusNode, focusOffset)
  const column = before.toString().length
  return map.references.find(
    (each) =>
      each.line === line &&
      column >= each.column &&
      column <= each.column + (map.symbols[each.symbol]?.name.length ?? 0),
  )?.symbol
}

function marksOf(map: ScopeMap | undefined, symbol: number | undefined): Map<number, Mark[]> {
  const length = map?.symbols[symbol ?? -1]?.name.length ?? 0
  const marks = (map?.references ?? [])
    .filter((reference) => reference.symbol === symbol)
    .map(({ line, column, role }) => ({ line, column, length, kind: role === 'read' ? 'read' : 'write' }))
  return groupBy(marks, (mark) => mark.line)
}
