import { formatDuration } from '../../../model/units.js'
import { formatValue } from '../../insight/measures.js'
import { linkTo } from '../route.js'

/** Plain text in which `backticks` mark code. */
export function Prose({ text }: { text: string }) {
  return (
    <>
      {text
        .split(/`([^`]+)`/)
        .map((part, index) => (index % 2 === 1 ? <code key={index}>{part}</code> : part))}
    </>
  )
}

/** A word such as a severity, status or verdict, in the colour that the style sheet gives it. */
export function Badge({ kind }: { kind: string }) {
  return <span class={`badge tone-${kind}`}>{kind}</span>
}

export function prettyGrowth(growth: string): string {
  return growth
    .replace(/\^2\b/g, '²')
    .replace(/\^3\b/g, '³')
    .replace('^n', 'ⁿ')
    .replace('^k', 'ᵏ')
    .replace('sqrt ', '√')
}

export function GrowthLink({ growth }: { growth: string }) {
  return (
    <a class="growth" href={linkTo('guide', { class: growth })} title="What this growth class means">
      {prettyGrowth(growth)}
    </a>
  )
}

export function formatMs(milliseconds: number): string {
  return milliseconds === 0 ? '0 ms' : formatDuration(milliseconds * 1e6)
}

export function formatDelta(delta: number): string {
  return `${delta > 0 ? '+' : delta < 0 ? '−' : ''}${formatValue(Math.abs(delta))}`
}

const COMPACT = new Intl.NumberFormat('en-US', { notation: 'compact', maximumFractionDigits: 1 })

export function formatCompact(value: number): string {
  return Math.abs(value) < 1000 ? formatValue(value) : COMPACT.format(value)
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(2)}%`
}
