import type { ComponentChildren } from 'preact'
import { Icon, type IconName } from './icon.js'

export function Empty({
  icon,
  title,
  children,
}: {
  icon: IconName
  title: string
  children?: ComponentChildren
}) {
  return (
    <div class="empty">
      <Icon name={icon} />
      <h2>{title}</h2>
      <div>{children}</div>
    </div>
  )
}

export function Loading({ label }: { label: string }) {
  return (
    <div class="empty" role="status">
      <span class="spinner" />
      <div>{label}</div>
    </div>
  )
}
