type Scale = readonly (readonly [unit: string, size: number])[]

const DURATIONS: Scale = [
  ['ns', 1],
  ['µs', 1e3],
  ['ms', 1e6],
  ['s', 1e9],
]

const SIZES: Scale = [
  ['B', 1],
  ['kB', 1e3],
  ['MB', 1e6],
  ['GB', 1e9],
]

function threeDigits(value: number): number {
  return Number(value.toPrecision(3))
}

function scaled(value: number, scale: Scale): string {
  // Rounding first keeps 999.9 ms from showing as 1000 ms.
  const rounded = threeDigits(value)
  const [unit, size] = scale.findLast(([, size]) => Math.abs(rounded) >= size) ?? scale[0] ?? ['', 1]
  return `${threeDigits(rounded / size)} ${unit}`
}

/** Such as `1.25 ms`. */
export function formatDuration(nanoseconds: number): string {
  return scaled(nanoseconds, DURATIONS)
}

/** Such as `12.3 MB`. */
export function formatBytes(bytes: number): string {
  return scaled(bytes, SIZES)
}

/** Head over base as `+12%` or `-3.5%`, and from twice as much upwards as `2.4×`. */
export function formatChange(ratio: number): string {
  if (ratio >= 2) return `${formatCount(ratio < 10 ? Number(ratio.toFixed(1)) : Math.round(ratio))}×`
  const percent = (ratio - 1) * 100
  const rounded = Number(percent.toFixed(Math.abs(percent) < 10 || percent < -99 ? 1 : 0))
  return `${rounded > 0 ? '+' : ''}${rounded}%`
}

/** Such as `12,345`. Starting `Intl` would cost more than a warm run's whole rendering. */
export function formatCount(count: number): string {
  return String(count).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','))
}

/** Such as `1 file` or `1,200 files`. */
export function plural(count: number, noun: string, several = regularPlural(noun)): string {
  return `${formatCount(count)} ${count === 1 ? noun : several}`
}

function regularPlural(noun: string): string {
  if (/[^aeiou]y$/.test(noun)) return `${noun.slice(0, -1)}ies`
  return /(s|x|ch|sh)$/.test(noun) ? `${noun}es` : `${noun}s`
}
