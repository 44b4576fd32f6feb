import { useContext, useEffect } from 'preact/hooks'
import UPlot from 'uplot'
import { ThemeContext } from '../shell/theme.js'
import { useSize } from './use-size.js'

// eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- uPlot's enum exists only in its types
const LOG_SCALE: UPlot.Scale.Distr = 3

export interface Series {
  label: string
  /** The name of a colour in tokens.css. */
  colour: string
  values: (number | null)[]
  dashed?: boolean
}

export interface ChartSpec {
  title: string
  height: number
  logarithmic: boolean
  x: { label: string; values: number[]; format: (value: number) => string; tick?: (value: number) => string }
  formatY: (value: number) => string
  series: Series[]
}

/** Redrawn when `spec` is another object, so callers memoise it. */
export function Chart({ spec }: { spec: ChartSpec }) {
  const { ref, width } = useSize()
  const theme = useContext(ThemeContext)
  useEffect(() => {
    const holder = ref.current
    if (!holder || width === 0) return
    const data: UPlot.AlignedData = [spec.x.values, ...spec.series.map((series) => series.values)]
    const plot = new UPlot(optionsFor(spec, holder, width), data, holder)
    return () => plot.destroy()
  }, [spec, width, theme])
  return (
    <div
      class="chart"
      ref={ref}
      role="img"
      aria-label={spec.title}
      style={{ minHeight: `${spec.height + 28}px` }}
    />
  )
}

function optionsFor(spec: ChartSpec, holder: HTMLElement, width: number): UPlot.Options {
  const { x, formatY, logarithmic } = spec
  const resolve = (name: string) => {
    holder.style.borderColor = `var(--${name})`
    return getComputedStyle(holder).borderTopColor
  }
  const axis = (format: (value: number) => string): UPlot.Axis => ({
    stroke: resolve('muted'),
    font: `11px ${getComputedStyle(holder).fontFamily}`,
    grid: { stroke: resolve('line-soft'), width: 1 },
    ticks: { show: false },
    values: (_, splits) => splits.map(format),
    ...(logarithmic && { splits: (_, __, min, max) => logTicks(min, max), filter: (_, splits) => splits }),
  })
  const readout = (format: (value: number) => string) => (_: UPlot, value: number | null) =>
    value === null ? '' : format(value)
  return {
    width,
    height: spec.height,
    padding: [10, 24, 0, 0],
    legend: { markers: { dash: (_, index) => (spec.series[index - 1]?.dashed ? 'dashed' : 'solid') } },
    cursor: { drag: { x: false, y: false }, y: false },
    scales: logarithmic
      ? {
          x: { time: false, distr: LOG_SCALE, range: (_, min, max) => [min / 1.15, max * 1.15] },
          y: { distr: LOG_SCALE, range: (_, min, max) => [min / 1.6, max * 1.6] },
        }
      : { x: { time: false }, y: { range: (_, __, max) => [0, max * 1.15 || 1] } },
    axes: [
      {
        ...axis(x.tick ?? x.format),
        size: 28,
        space: 80,
        ...(!logarithmic && { incrs: [1, 2, 5, 10, 25, 50, 100] }),
      },
      { ...axis(formatY), size: 58 },
    ],
    series: [
      { label: x.label, value: readout(x.format) },
      ...spec.series.map(({ label, colour, values, dashed }) => ({
        label,
        stroke: resolve(colour),
        width: dashed ? 1.25 : 2,
        dash: dashed ? [5, 5] : undefined,
        spanGaps: true,
        points: { show: !dashed && values.length <= 40, size: 6, fill: resolve(colour) },
        value: readout(formatY),
      })),
    ],
  }
}

/** Powers of ten, with 2 and 5 between them when the range is short. */
function logTicks(min: number, max: number): number[] {
  const decades = Math.log10(max / min)
  const ticks = []
  for (let power = Math.floor(Math.log10(min)); power <= Math.log10(max); power += decades > 9 ? 2 : 1) {
    for (const digit of decades < 2.5 ? [1, 2, 5] : [1]) ticks.push(digit * 10 ** power)
  }
  return ticks.filter((tick) => tick >= min && tick <= max)
}
