import { formatCompact, formatDelta } from './text.js'

const HEAT_STEPS = 5
const DELTA_STEPS = 3

export interface Scale {
  /** The class that gives a value its colour. */
  classOf: (value: number | undefined) => string
  swatches: string[]
  low: string
  high: string
}

/**
 * Steps widen as squares and the top one starts below the outliers, so that a few huge values do not leave
 * everything else pale.
 */
export function makeScale(values: (number | undefined)[], isDelta: boolean): Scale {
  const sizes = Float64Array.from(values.flatMap((value) => (value ? Math.abs(value) : []))).sort()
  const top = sizes[Math.floor(sizes.length * 0.98)] ?? 0
  const step = (value: number, steps: number) =>
    Math.min(steps, Math.ceil(steps * Math.sqrt(Math.abs(value) / (top || 1))))
  if (isDelta) {
    return {
      classOf: (value) => (value ? `${value > 0 ? 'rise' : 'fall'}-${step(value, DELTA_STEPS)}` : 'heat-0'),
      swatches: ['fall-3', 'fall-2', 'fall-1', 'heat-0', 'rise-1', 'rise-2', 'rise-3'],
      low: formatDelta(-top),
      high: formatDelta(top),
    }
  }
  return {
    classOf: (value) => `heat-${step(value ?? 0, HEAT_STEPS)}`,
    swatches: Array.from({ length: HEAT_STEPS + 1 }, (_, index) => `heat-${index}`),
    low: '0',
    high: `${formatCompact(top)}${sizes.at(-1) === top || top === 0 ? '' : '+'}`,
  }
}

export function Legend({ label, scale }: { label: string; scale: Scale }) {
  return (
    <span class="legend" role="img" aria-label={`${label}: from ${scale.low} to ${scale.high}`}>
      <span>{label}</span>
      <b>{scale.low}</b>
      <span class="swatches">
        {scale.swatches.map((swatch) => (
          <i key={swatch} class={swatch} />
        ))}
      </span>
      <b>{scale.high}</b>
    </span>
  )
}
