import type { ComponentChildren } from 'preact'
import { MEASURES } from '../../insight/measures.js'
import type { TreeNode } from '../../insight/tree.js'
import { Icon, type IconName } from './icon.js'

export function IconButton(props: { icon: IconName; label: string; onClick: () => void; tabIndex?: number }) {
  const { icon, label, onClick, tabIndex } = props
  const click = (event: Event) => {
    event.stopPropagation()
    onClick()
  }
  return (
    <button class="icon-button" aria-label={label} title={label} tabIndex={tabIndex} onClick={click}>
      <Icon name={icon} />
    </button>
  )
}

export function Toggle(props: { pressed: boolean; onClick: () => void; children: ComponentChildren }) {
  return (
    <button class="toggle" aria-pressed={props.pressed} onClick={props.onClick}>
      {props.children}
    </button>
  )
}

/** A filter in force, which a click lifts. */
export function FilterChip({ label, onRemove }: { label: string; onRemove: () => void }) {
  return (
    <button class="toggle filter-chip" title="Remove this filter" onClick={onRemove}>
      <span class="clip">{label}</span>
      <Icon name="close" />
    </button>
  )
}

interface Choice {
  label: string
  value: string
  /** Labels by value. */
  options: Record<string, string>
  onChange: (value: string) => void
}

export function Segments({ label, value, options, onChange }: Choice) {
  return (
    <div class="segments" role="group" aria-label={label}>
      {Object.entries(options).map(([key, text]) => (
        <button key={key} aria-pressed={key === value} onClick={() => onChange(key)}>
          {text}
        </button>
      ))}
    </div>
  )
}

export function Select({ label, value, options, onChange }: Choice) {
  return (
    <label class="select">
      <span>{label}</span>
      <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {Object.entries(options).map(([key, text]) => (
          <option key={key} value={key}>
            {text}
          </option>
        ))}
      </select>
    </label>
  )
}

/** Titles by key, of the measures that at least one of the nodes has. */
export function measureOptions(nodes: TreeNode[]): Record<string, string> {
  const present = Object.entries(MEASURES).filter(([key]) => nodes.some((node) => key in node.values))
  return Object.fromEntries(present.map(([key, { title }]) => [key, title]))
}

export function Breadcrumbs({ steps }: { steps: { label: string; href: string }[] }) {
  return (
    <nav class="breadcrumbs" aria-label="Path">
      {steps.map(({ label, href }, index) => (
        <a key={href} href={href} aria-current={index === steps.length - 1 ? 'location' : undefined}>
          {label}
        </a>
      ))}
    </nav>
  )
}
