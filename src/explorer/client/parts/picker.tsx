import { useEffect, useState } from 'preact/hooks'
import { Icon, type IconName } from './icon.js'

export interface Option {
  icon: IconName
  label: string
  detail?: string
  /** What Tab puts in the box. */
  completion?: string
  choose: () => void
}

interface PickerProps {
  label: string
  query: string
  onQuery: (query: string) => void
  options: Option[]
  emptyText?: string
}

export function Picker({ label, query, onQuery, options, emptyText = 'Nothing matches.' }: PickerProps) {
  const [active, setActive] = useState(0)
  useEffect(() => document.getElementById(`option-${active}`)?.scrollIntoView({ block: 'nearest' }), [active])

  function type(text: string) {
    setActive(0)
    onQuery(text)
  }

  function onKeyDown(event: KeyboardEvent) {
    const option = options[active]
    if (event.key === 'ArrowDown') setActive(Math.max(0, Math.min(active + 1, options.length - 1)))
    else if (event.key === 'ArrowUp') setActive(Math.max(active - 1, 0))
    else if (event.key === 'Enter') option?.choose()
    else if (event.key === 'Tab' && !event.shiftKey && option?.completion) type(option.completion)
    else return
    event.preventDefault()
  }

  return (
    <div class="picker">
      <input
        autofocus
        role="combobox"
        aria-label={label}
        aria-expanded
        aria-controls="options"
        aria-activedescendant={`option-${active}`}
        placeholder={label}
        spellcheck={false}
        value={query}
        onInput={(event) => type(event.currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <ul id="options" role="listbox" aria-label={label}>
        {options.map(({ icon, label, detail, choose }, index) => (
          <li
            key={index}
            id={`option-${index}`}
            role="option"
            aria-selected={index === active}
            onClick={choose}
          >
            <Icon name={icon} />
            <span class="clip">{label}</span>
            <span class="muted clip">{detail}</span>
          </li>
        ))}
      </ul>
      {options.length === 0 && <p class="muted">{emptyText}</p>}
    </div>
  )
}
