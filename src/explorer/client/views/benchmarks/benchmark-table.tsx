import type { Benchmark, Measurement } from '../../../../model/report.js'
import { formatChange, formatDuration } from '../../../../render/units.js'
import { Badge, GrowthLink, percent, prettyGrowth } from '../../parts/text.js'
import { linkTo } from '../../route.js'

const LEAST_REACH = Math.log(1.25)

export function BenchmarkTable({ benchmarks, current }: { benchmarks: Benchmark[]; current?: Benchmark }) {
  const compared = benchmarks.some((benchmark) => benchmark.verdict !== 'measured')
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
          {benchmarks.map((benchmark) => {
            const { name, verdict, base, head, latency } = benchmark
            const sides = [base, head].flatMap((side) => side ?? [])
            return (
              <tr key={name} class={benchmark === current ? 'current' : ''}>
                <th scope="row">
                  <a href={linkTo('benchmarks', { name })}>{name}</a>
                </th>
                <td>
                  <Badge kind={verdict} />
                </td>
                <td>
                  {sides.map((side, index) => [index > 0 && ' → ', <GrowthClass measurement={side} />])}
                </td>
                <td>
                  {sides
                    .flatMap(({ typical }) => (typical ? formatDuration(typical.nanoseconds) : []))
                    .join(' → ')}
                </td>
                {compared && <td>{latency && <Interval latency={latency} verdict={verdict} />}</td>}
                {compared && (
                  <td>
                    {latency && (
                      <>
                        <b>{formatChange(latency.ratio)}</b>{' '}
                        <span class="muted">
                          {formatChange(latency.low)} to {formatChange(latency.high)}
                        </span>
                      </>
                    )}
                  </td>
                )}
              </tr>
            )
          })}
        </tbody>
      </table>
    </div>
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
