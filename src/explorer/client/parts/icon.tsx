const PATHS = {
  alert: 'M8 2 14.5 13.5h-13zM8 6.5v3M8 11.4v.1',
  check: 'm3 8.5 3.2 3.2L13 4.8',
  chevron: 'm6 3.5 4.5 4.5L6 12.5',
  class: 'M8 1.8 13.5 5v6L8 14.2 2.5 11V5zM2.5 5 8 8l5.5-3M8 8v6',
  close: 'm4 4 8 8M12 4l-8 8',
  curve: 'M2 2v12h12M4.5 11.5c4 0 7-1.5 8.5-8',
  cycle: 'M3 7a5 5 0 0 1 9-2.2M12.5 2v3h-3M13 9a5 5 0 0 1-9 2.2M3.5 14v-3h3',
  exclude: 'M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11M4.2 11.8l7.6-7.6',
  file: 'M3.5 2h5.5l3.5 3.5V14h-9zM9 2v3.5h3.5',
  folder: 'M2 3.5h4l1.5 1.8H14V13H2z',
  function: 'M11.5 2.5C8 2 8.5 5 8 8s0 6-3.5 5.5M5.5 6.5h5.5',
  isolate: 'M2.5 5.5v-3h3M10.5 2.5h3v3M13.5 10.5v3h-3M5.5 13.5h-3v-3M6.5 6.5h3v3h-3z',
  keyboard: 'M1.5 4h13v8h-13zM4.3 6.7h.1M8 6.7h.1M11.6 6.7h.1M5 9.5h6',
  link: 'M6.5 9.5l3-3M7 4.5l1-1a3.1 3.1 0 0 1 4.5 4.5l-1 1M9 11.5l-1 1A3.1 3.1 0 0 1 3.5 8l1-1',
  minus: 'M3.5 8h9',
  package: 'M2.5 5.5h11v8h-11zM2.5 5.5 4 2.5h8l1.5 3M6.5 8.5h3',
  plus: 'M3.5 8h9M8 3.5v9',
  refresh: 'M13 8a5 5 0 1 1-1.5-3.6L13 5.8M13 2.5v3.3H9.7',
  search: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M10.4 10.4 14 14',
  theme: 'M13.5 9.5A5.8 5.8 0 1 1 6.5 2.5a4.9 4.9 0 0 0 7 7',
  zoom: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M10.4 10.4 14 14M5 7h4M7 5v4',
}

export type IconName = keyof typeof PATHS

export function Icon({ name, x, y }: { name: IconName; x?: number; y?: number }) {
  return (
    <svg
      class={`icon icon-${name}`}
      viewBox="0 0 16 16"
      width="16"
      height="16"
      x={x}
      y={y}
      aria-hidden="true"
    >
      <path d={PATHS[name]} />
    </svg>
  )
}
