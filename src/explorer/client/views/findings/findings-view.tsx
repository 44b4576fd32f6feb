import { useMemo, useRef, useState } from 'preact/hooks'
import type { Finding } from '../../../../model/report.js'
import { formatCount, plural } from '../../../../model/units.js'
import {
  mostImportantFirst,
  filterFindings,
  ruleTitle,
  SEVERITIES,
  STATUSES,
  type FindingFilter,
} from '../../../insight/findings.js'
import { groupBy } from '../../../insight/group.js'
import { useModel } from '../../data/model.js'
import { FilterChip } from '../../parts/controls.js'
import { Empty } from '../../parts/empty.js'
import { Icon } from '../../parts/icon.js'
import { adjust, linkTo, toggled } from '../../route.js'
import { useShortcuts } from '../../shell/shortcuts.js'
import { FindingCard } from './finding-card.js'

const PAGE_SIZE = 20

export function FindingsView({ params }: { params: URLSearchParams }) {
  const { report } = useModel()
  const search = useRef<HTMLInputElement>(null)
  const sorted = useMemo(() => mostImportantFirst(report.findings), [report])
  useShortcuts({ '/': () => search.current?.select(), j: () => focusCard(1), k: () => focusCard(-1) })
  if (sorted.length === 0) {
    return (
      <Empty icon="check" title="No findings">
        No rule had anything to say about {plural(report.summary.filesScanned, 'file')}.
      </Empty>
    )
  }

  const id = params.get('id')
  const filter = {
    search: params.get('q') ?? '',
    severities: params.getAll('severity'),
    statuses: params.getAll('status'),
    rules: params.getAll('rule'),
    path: params.get('path') ?? '',
  }
  const matches = id === null ? filterFindings(sorted, filter) : sorted.filter((finding) => finding.id === id)
  /** What a facet's boxes would give: the matches of every filter but its own. */
  const countsWithout = (own: keyof FindingFilter, key: 'severity' | 'status' | 'ruleId') =>
    groupBy<Finding, string>(
      filterFindings(sorted, { ...filter, [own]: undefined }),
      (finding) => finding[key],
    )
  const rules = [...new Set(sorted.map((finding) => finding.ruleId))]

  return (
    <div class="page with-facets">
      <aside class="facets" aria-label="Filters">
        {report.base && (
          <Facet
            title="Status"
            name="status"
            values={STATUSES}
            params={params}
            found={countsWithout('statuses', 'status')}
          />
        )}
        <Facet
          title="Severity"
          name="severity"
          values={SEVERITIES}
          params={params}
          found={countsWithout('severities', 'severity')}
        />
        <Facet
          title="Kind"
          name="rule"
          values={rules}
          params={params}
          found={countsWithout('rules', 'ruleId')}
        />
      </aside>
      <div class="stack">
        <div class="search-row">
          <label class="search">
            <Icon name="search" />
            <input
              ref={search}
              type="search"
              aria-label="Search findings"
              placeholder="Search text, paths and rules"
              value={filter.search}
              onInput={(event) => adjust({ q: event.currentTarget.value, id: undefined })}
              onKeyDown={(event) => event.key === 'Enter' && focusCard(1)}
            />
            <kbd>/</kbd>
          </label>
          {id !== null && <FilterChip label={`Only ${id}`} onRemove={() => adjust({ id: undefined })} />}
          {filter.path && (
            <FilterChip label={`In ${filter.path}`} onRemove={() => adjust({ path: undefined })} />
          )}
          <span class="muted" role="status">
            {formatCount(matches.length)} of {plural(sorted.length, 'finding')}
          </span>
        </div>
        <CardList findings={matches} query={params.toString()} />
      </div>
    </div>
  )
}

function focusCard(step: number): void {
  const cards = [...document.querySelectorAll<HTMLElement>('.finding, .show-more')]
  const next = cards[cards.findIndex((card) => card.contains(document.activeElement)) + step]
  next?.focus({ preventScroll: true })
  next?.scrollIntoView({ block: 'start' })
}

function CardList({ findings, query }: { findings: Finding[]; query: string }) {
  const [extended, setExtended] = useState({ query, shown: PAGE_SIZE })
  const shown = extended.query === query ? extended.shown : PAGE_SIZE
  if (findings.length === 0) {
    return (
      <Empty icon="search" title="No finding matches">
        <a href={linkTo('findings')}>Clear the filters</a>
      </Empty>
    )
  }
  return (
    <>
      {findings.slice(0, shown).map((finding) => (
        <FindingCard key={`${finding.status}:${finding.id}`} finding={finding} />
      ))}
      {findings.length > shown && (
        <button class="button show-more" onClick={() => setExtended({ query, shown: shown + PAGE_SIZE })}>
          Show more ({formatCount(findings.length - shown)} left)
        </button>
      )}
    </>
  )
}

interface FacetProps {
  title: string
  name: string
  values: string[]
  params: URLSearchParams
  found: Map<string, Finding[]>
}

function Facet({ title, name, values, params, found }: FacetProps) {
  const chosen = params.getAll(name)
  return (
    <fieldset>
      <legend>{title}</legend>
      {values.map((value) => (
        <label key={value} class={found.has(value) ? '' : 'muted'} title={value}>
          <input
            type="checkbox"
            checked={chosen.includes(value)}
            onChange={() => adjust({ [name]: toggled(chosen, value), id: undefined })}
          />
          {name === 'severity' && <i class={`dot tone-${value}`} />}
          <span class="facet-name">{ruleTitle(value)}</span>
          <span class="muted">{formatCount(found.get(value)?.length ?? 0)}</span>
        </label>
      ))}
    </fieldset>
  )
}
