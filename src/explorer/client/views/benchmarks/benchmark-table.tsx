import type { Benchmark, Measurement } from '../../../../model/report.js'
import { formatChange, formatDuration } from '../../../../model/units.js'
import { Badge, GrowthLink, percent, prettyGrowth, Prose } from '../../parts/text.js'
import { linkTo } from '../../route.js'

const LEAST_REACH = Math.log(1.25)

export function BenchmarkTable({ benchmarks, current }: { benchmarks: Benchmark[]; current?: Benchmark }) {
  const compared = benchmarks.some((benchmark) => benchmark.latency)
  return (
    <div class="table-scroll">
      <table class="benchmark-table">
        <thead>
          <tr>
            <th>Benchmark</th>
            <th>Verdict</th>
            <th>Growth</th>
            <th>One call</th>
            {compared && <th colSpan={2}>Head against base, with its interval</th>}
          </tr>
        </thead>
        <tbody>
          {benchmarks.map((benchmark) => (
            <tr key={benchmark.name} class={benchmark === current ? 'current' : ''}>
              <th scope="row">
                <a href={linkTo('benchmarks', { name: benchmark.name })}>{benchmark.name}</a>
              </th>
              <td>
                <Badge kind={benchmark.verdict} />
              </td>
              <Results benchmark={benchmark} />
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}

function Results({ benchmark: { verdict, reason, base, head, latency } }: { benchmark: Benchmark }) {
  const sides = [base, head].flatMap((side) => side ?? [])
  if (sides.length === 0 && !latency) {
    return (
      <td colSpan={4} class="muted reason">
        <Prose text={reason ?? ''} />
      </td>
    )
  }
  return (
    <>
      <td>{sides.map((side, index) => [index > 0 && ' → ', <GrowthClass measurement={side} />])}</td>
      <td colSpan={latency ? 1 : 3}>
        {sides.flatMap(({ typical }) => (typical ? formatDuration(typical.nanoseconds) : [])).join(' → ')}
      </td>
      {latency && (
        <>
          <td>
            <Interval latency={latency} verdict={verdict} />
          </td>
          <td>
            <b>{formatChange(latency.ratio)}</b>{' '}
            <span class="muted">
              {formatChange(latency.low)} to {formatChange(latency.high)}
            </span>
          </td>
        </>
      )}
    </>
  )
}

export function GrowthClass({ measurement: { growth } }: { measurement: Measurement }) {
  if (growth.class !== null) return <GrowthLink growth={growth.class} />
  return <span class="muted">{growth.candidates.map(prettyGrowth).join(' or ') || 'undecided'}</span>
}

/** On a log scale of its own, with "no change" in the middle. */
function Interval({
  latency: { ratio, low, high },
  verdict,
}: Required<Pick<Benchmark, 'latency' | 'verdict'>>) {
  const reach = 1.15 * Math.max(LEAST_REACH, Math.abs(Math.log(low)), Math.abs(Math.log(high)))
  const place = (value: number) => 0.5 + Math.log(value) / reach / 2
  const label = `From ${formatChange(low)} to ${formatChange(high)}; the middle line is no change`
  return (
    <span class={`interval tone-${verdict}`} role="img" aria-label={label} title={label}>
      <i style={{ left: percent(place(low)), width: percent(place(high) - place(low)) }} />
      <b style={{ left: percent(place(ratio)) }} />
    </span>
  )
}
