import type { ComponentChildren } from 'preact'
import { useMemo } from 'preact/hooks'
import type { Benchmark, Measurement } from '../../../../model/report.js'
import { formatBytes, formatCount, formatDuration } from '../../../../model/units.js'
import { useModel } from '../../data/model.js'
import { Chart } from '../../parts/chart.js'
import { Segments } from '../../parts/controls.js'
import { Empty } from '../../parts/empty.js'
import { Panel } from '../../parts/panel.js'
import { formatDelta, prettyGrowth, Prose } from '../../parts/text.js'
import { adjust, linkTo } from '../../route.js'
import { BenchmarkTable, GrowthClass } from './benchmark-table.js'
import { curvesOf } from './curves.js'
import { LineHeat } from './line-heat.js'

const GROWTH_CHANGES = {
  rise: 'Growth rose',
  'log-rise': 'Growth rose by a log factor',
  fall: 'Growth fell',
  none: 'Growth is unchanged',
  unsure: 'The data do not decide whether growth changed',
}

export function BenchmarksView({ params }: { params: URLSearchParams }) {
  const { benchmarks } = useModel().report
  const benchmark =
    benchmarks.find(({ name }) => name === params.get('name')) ??
    benchmarks.find(({ verdict }) => verdict === 'regressed' || verdict === 'failed') ??
    benchmarks[0]
  if (!benchmark) {
    return (
      <Empty icon="curve" title="Nothing was measured in this run">
        <p>
          <Prose text="`pacegate check` and `pacegate bench` measure the functions listed under `benchmarks` in the config, and `pacegate init` proposes some." />
        </p>
        <a href={linkTo('guide')}>Growth guide</a>
      </Empty>
    )
  }

  return (
    <div class="page">
      <Panel title="Benchmarks" aside={<a href={linkTo('guide')}>Growth guide</a>}>
        <BenchmarkTable benchmarks={benchmarks} current={benchmark} />
      </Panel>
      <h1 class="page-title">
        {benchmark.name} <code>{benchmark.function}</code>
      </h1>
      {benchmark.reason && (
        <p class={`remark tone-${benchmark.verdict}`}>
          <Prose text={benchmark.reason} />
        </p>
      )}
      {benchmark.notes?.length ? (
        <p class="remark tone-note">
          <Prose text={benchmark.notes.join('\n')} />
        </p>
      ) : null}
      {(benchmark.head ?? benchmark.base) && (
        <div class="columns">
          <Curves benchmark={benchmark} unit={params.get('unit') === 'steps' ? 'steps' : 'nanoseconds'} />
          <Figures benchmark={benchmark} />
        </div>
      )}
      <LineHeat benchmark={benchmark} wanted={params.get('side') === 'base' ? 'base' : 'head'} />
    </div>
  )
}

function Curves({ benchmark, unit }: { benchmark: Benchmark; unit: 'nanoseconds' | 'steps' }) {
  const spec = useMemo(() => curvesOf(benchmark, unit), [benchmark, unit])
  const options = { nanoseconds: 'Time', steps: 'Steps' }
  return (
    <Panel
      title="Cost by input size"
      aside={<Segments label="Unit" value={unit} options={options} onChange={(unit) => adjust({ unit })} />}
    >
      {spec ? (
        <Chart spec={spec} />
      ) : (
        <p class="muted">No {options[unit].toLowerCase()} could be recorded.</p>
      )}
    </Panel>
  )
}

const FIGURES: Record<string, (side: Measurement) => ComponentChildren> = {
  'Measured growth': (side) => <GrowthClass measurement={side} />,
  'From the source': ({ growth }) => growth.static && prettyGrowth(growth.static),
  'One call': ({ typical }) => typical && formatDuration(typical.nanoseconds),
  'At size': ({ typical }) => typical && formatCount(typical.n),
  Memory: ({ memory }) => memory && `${formatBytes(memory.bytes)} ${memory.kind}`,
}

function Figures({ benchmark }: { benchmark: Benchmark }) {
  const { growthChange: change } = benchmark
  const sides = (['base', 'head'] as const).flatMap((side) => {
    const measurement = benchmark[side]
    return measurement ? { side, measurement } : []
  })
  return (
    <Panel title="Figures">
      <table>
        <thead>
          <tr>
            <td />
            {sides.map(({ side }) => (
              <th key={side}>
                <i class={`dot tone-${side}`} /> {side}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {Object.entries(FIGURES).map(([label, figureOf]) => (
            <tr key={label}>
              <th scope="row">{label}</th>
              {sides.map(({ side, measurement }) => (
                <td key={side}>{figureOf(measurement) ?? '–'}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {change && (
        <p class="footnote">
          <b>{GROWTH_CHANGES[change.kind]}.</b> The exponent moved by {formatDelta(change.exponent)} (
          {formatDelta(change.low)} to {formatDelta(change.high)}).
          {change.crossover !== undefined &&
            ` Head is the slower one from n = ${formatCount(change.crossover)}.`}
        </p>
      )}
    </Panel>
  )
}
