import { useMemo } from 'preact/hooks'
import type { HistoryPoint } from '../../../../model/report.js'
import { plural } from '../../../../model/units.js'
import { Chart, type ChartSpec } from '../../parts/chart.js'
import { Panel } from '../../parts/panel.js'
import { formatCompact, formatMs } from '../../parts/text.js'

export function Trend({ history }: { history: HistoryPoint[] }) {
  const charts = useMemo(() => chartsOf(history), [history])
  if (history.length < 2) {
    return <p class="footnote">A trend appears here once the action has stored baselines for two commits.</p>
  }
  return (
    <Panel title="Trend" aside={<span class="muted">the last {plural(history.length, 'baseline')}</span>}>
      <div class="trends">
        {charts.map((spec) => (
          <figure key={spec.title}>
            <figcaption>{spec.title}</figcaption>
            <Chart spec={spec} />
          </figure>
        ))}
      </div>
    </Panel>
  )
}

function chartsOf(history: HistoryPoint[]): ChartSpec[] {
  const x = {
    label: 'commit',
    values: history.map((_, index) => index),
    format: (index: number) => history[index]?.commit.slice(0, 7) ?? '',
    tick: (index: number) => history[index]?.date.slice(0, 10) ?? '',
  }
  const line = (label: string, key: Exclude<keyof HistoryPoint, 'commit' | 'date'>, colour = 'accent') => ({
    label,
    colour,
    values: history.map((point) => point[key]),
  })
  return [
    { title: 'Findings', series: [line('errors', 'errors', 'bad'), line('warnings', 'warnings', 'warn')] },
    { title: 'Estimated latency', series: [line('latency', 'estimatedLatencyMs')], formatY: formatMs },
    { title: 'Mean cognitive complexity', series: [line('mean', 'meanCognitive')] },
    { title: 'Code lines', series: [line('lines', 'codeLines')] },
  ].map((chart) => ({ height: 130, logarithmic: false, x, formatY: formatCompact, ...chart }))
}
