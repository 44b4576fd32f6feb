import { useMemo } from 'preact/hooks'
import type { Report } from '../../../../model/report.js'
import { formatCount, plural } from '../../../../model/units.js'
import { summariseReport, type Analytics } from '../../../insight/analytics.js'
import { useModel } from '../../data/model.js'
import { Panel } from '../../parts/panel.js'
import { formatCompact, formatMs, Prose } from '../../parts/text.js'
import { linkTo } from '../../route.js'
import { BenchmarkTable } from '../benchmarks/benchmark-table.js'
import { ByKind, EstimatedLatency, HotFiles, TopImpact } from './panels.js'
import { Trend } from './trend.js'
import { Verdict } from './verdict.js'

const MAX_DIAGNOSTICS = 200

export function OverviewView() {
  const { report } = useModel()
  const analytics = useMemo(() => summariseReport(report), [report])
  return (
    <div class="page">
      <Verdict />
      <div class="cards">
        {cardsOf(report, analytics).map(({ label, value, detail, href }) => (
          <a key={label} class="card" href={href}>
            <span>{label}</span>
            <b>{value}</b>
            <span class="muted">{detail}</span>
          </a>
        ))}
      </div>
      {report.benchmarks.length > 0 && (
        <Panel title="Benchmarks">
          <BenchmarkTable benchmarks={report.benchmarks} />
        </Panel>
      )}
      <div class="columns">
        <div class="stack">
          <TopImpact findings={analytics.topImpact} />
          <HotFiles />
        </div>
        <div class="stack">
          <ByKind analytics={analytics} />
          <EstimatedLatency latency={analytics.latency} />
        </div>
      </div>
      <Trend history={analytics.history} />
      <Diagnostics diagnostics={report.diagnostics} />
    </div>
  )
}

function cardsOf({ summary, base, files }: Report, { bySeverity, latency, languages }: Analytics) {
  const codeLines = languages.reduce((sum, language) => sum + language.codeLines, 0)
  const findings = base
    ? [
        {
          label: 'New findings',
          value: formatCount(summary.findings.new),
          detail: `and ${formatCount(summary.findings.existing)} from before`,
          href: linkTo('findings', { status: 'new' }),
        },
        {
          label: 'Fixed',
          value: formatCount(summary.findings.fixed),
          detail: 'by this change',
          href: linkTo('findings', { status: 'fixed' }),
        },
      ]
    : [
        {
          label: 'Errors and warnings',
          value: formatCount(bySeverity.error + bySeverity.warning),
          detail: `${plural(bySeverity.error, 'error')}, ${plural(bySeverity.warning, 'warning')}`,
          href: linkTo('findings', { severity: ['error', 'warning'] }),
        },
        {
          label: 'Notes',
          value: formatCount(bySeverity.note),
          detail: 'for when you are nearby',
          href: linkTo('findings', { severity: 'note' }),
        },
      ]
  return [
    ...findings,
    {
      label: 'Possible saving',
      value: formatMs(latency.currentMs - latency.optimizedMs),
      detail: 'estimated, over all findings',
      href: linkTo('treemap', { colour: 'estimatedMs' }),
    },
    {
      label: base ? 'Changed files' : 'Files',
      value: formatCount(files.length),
      detail: base
        ? `of ${formatCount(summary.filesScanned)} scanned`
        : `${formatCompact(codeLines)} code lines, ${plural(summary.functionsScanned, 'function')}`,
      href: linkTo('treemap'),
    },
  ]
}

function Diagnostics({ diagnostics }: Pick<Report, 'diagnostics'>) {
  if (diagnostics.length === 0) return null
  return (
    <details class="panel diagnostics">
      <summary>
        Skipped or degraded <span class="count">{diagnostics.length}</span>
      </summary>
      <ul>
        {diagnostics.slice(0, MAX_DIAGNOSTICS).map(({ path, message }, index) => (
          <li key={index}>
            {path !== undefined && <code>{path}</code>} <Prose text={message} />
          </li>
        ))}
        {diagnostics.length > MAX_DIAGNOSTICS && <li>The rest are in report.json.</li>}
      </ul>
    </details>
  )
}
