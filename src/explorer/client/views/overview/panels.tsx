import { useMemo } from 'preact/hooks'
import type { Finding } from '../../../../model/report.js'
import { formatCount, plural } from '../../../../model/units.js'
import type { Analytics } from '../../../insight/analytics.js'
import { savingMs, SEVERITIES } from '../../../insight/findings.js'
import { DEFAULT_METRICS, describeDrivers, isOwnCode, rank } from '../../../insight/hotspots.js'
import { useModel } from '../../data/model.js'
import { Panel } from '../../parts/panel.js'
import { Badge, formatMs, percent, Prose } from '../../parts/text.js'
import { codeLink, linkTo } from '../../route.js'

const HOT_FILES = 5

export function TopImpact({ findings }: { findings: Finding[] }) {
  return (
    <Panel title="Top impact" aside={<a href={linkTo('findings')}>All findings</a>}>
      {findings.length === 0 && <p class="muted">There is nothing to fix.</p>}
      <div class="rows">
        {findings.map((finding) => (
          <a key={finding.id} href={linkTo('findings', { id: finding.id })}>
            <Badge kind={finding.severity} />
            <span class="row-text">
              <span class="clip" title={finding.message}>
                <Prose text={finding.message} />
              </span>
              <span class="muted clip">
                <Prose text={finding.title} /> · {finding.locations[0]?.path}:
                {finding.locations[0]?.startLine}
              </span>
            </span>
            {finding.status === 'new' && <Badge kind="new" />}
            {savingMs(finding) > 0 && <span class="saving">saves ≈ {formatMs(savingMs(finding))}</span>}
          </a>
        ))}
      </div>
    </Panel>
  )
}

export function HotFiles() {
  const model = useModel()
  const ranked = useMemo(() => rank(model.files().filter(isOwnCode), DEFAULT_METRICS, HOT_FILES), [model])
  if (ranked.length === 0) return null
  return (
    <Panel
      title="Hottest files"
      aside={<a href={linkTo('treemap', { table: 'hotspots', type: 'source' })}>All hotspots</a>}
    >
      <div class="rows">
        {ranked.map(({ node, score, drivers }) => (
          <a key={node.id} href={codeLink(node)}>
            <span class="score">{Math.round(score)}</span>
            <span class="row-text">
              <span class="clip">{node.path}</span>
              <span class="muted clip">{describeDrivers(drivers)}</span>
            </span>
          </a>
        ))}
      </div>
    </Panel>
  )
}

export function ByKind({ analytics: { byRule, bySeverity } }: { analytics: Analytics }) {
  const most = Math.max(...byRule.map((rule) => rule.total))
  return (
    <Panel title="Findings by severity and kind">
      <p class="severity-key">
        {SEVERITIES.map((severity) => (
          <a key={severity} href={linkTo('findings', { severity })}>
            <i class={`dot tone-${severity}`} />
            {plural(bySeverity[severity], severity)}
          </a>
        ))}
      </p>
      <div class="bars">
        {byRule.map((rule) => (
          <a key={rule.ruleId} href={linkTo('findings', { rule: rule.ruleId })} title={rule.ruleId}>
            <span class="clip">{rule.title}</span>
            <span class="bar">
              {SEVERITIES.filter((severity) => rule[severity] > 0).map((severity) => (
                <i
                  key={severity}
                  class={`tone-${severity}`}
                  style={{ width: percent(rule[severity] / most) }}
                />
              ))}
            </span>
            <b>{formatCount(rule.total)}</b>
          </a>
        ))}
      </div>
    </Panel>
  )
}

export function EstimatedLatency({ latency }: Pick<Analytics, 'latency'>) {
  const { currentMs, optimizedMs, savingPercent } = latency
  const bar = (label: string, tone: string, milliseconds: number) => (
    <div>
      <span>{label}</span>
      <span class="bar">
        <i class={tone} style={{ width: percent(milliseconds / currentMs) }} />
      </span>
      <b>{formatMs(milliseconds)}</b>
    </div>
  )
  return (
    <Panel
      title="Estimated latency"
      aside={currentMs > 0 && <span class="saving">{savingPercent}% less</span>}
    >
      {currentMs > 0 ? (
        <>
          <div class="bars latency-bars">
            {bar('Now', 'tone-warning', currentMs)}
            {bar('After the fixes', 'tone-passed', optimizedMs)}
          </div>
          <p class="footnote">
            Summed over the findings about queries and requests, each run once. Not measured: every finding
            states its assumptions.
          </p>
        </>
      ) : (
        <p class="muted">No finding involves a query or request.</p>
      )}
    </Panel>
  )
}
