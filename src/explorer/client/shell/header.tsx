import type { Model } from '../data/model.js'
import { IconButton } from '../parts/controls.js'
import { Icon } from '../parts/icon.js'
import { linkTo } from '../route.js'
import { TABS } from './views.js'

export interface Commands {
  toggleTheme: () => void
  findFile: () => void
  showKeys: () => void
  pickFolder?: () => void
  refresh?: () => void
}

export function Header({
  view,
  model,
  commands,
}: {
  view: string
  model: Model | undefined
  commands: Commands
}) {
  const { pickFolder, refresh } = commands
  const report = model?.report
  const counts: Record<string, number | undefined> = {
    findings: report?.summary.findings[report.base ? 'new' : 'existing'],
    benchmarks: report?.benchmarks.length,
  }
  return (
    <header class="top">
      <a class="brand" href={linkTo('overview')}>
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <rect width="24" height="24" rx="6" />
          <path d="M5 17c6 0 10-2 13-11" />
        </svg>
        Pacegate
      </a>
      <nav aria-label="Views">
        {TABS.map(({ id, title }) => (
          <a key={id} href={linkTo(id)} aria-current={id === view ? 'page' : undefined}>
            {title}
            {counts[id] ? <span class="count">{counts[id]}</span> : null}
          </a>
        ))}
      </nav>
      <div class="top-actions">
        {pickFolder && (
          <button class="button" title="Open another folder (o)" onClick={pickFolder}>
            <Icon name="folder" />
            <span class="clip">
              {model?.served ? model.served.folder || model.served.rootName : 'Folder'}
            </span>
          </button>
        )}
        {refresh && <IconButton icon="refresh" label="Scan again (r)" onClick={refresh} />}
        <button class="button finder-button" onClick={commands.findFile}>
          <Icon name="search" />
          Find <kbd>f</kbd>
        </button>
        <IconButton icon="theme" label="Light or dark (t)" onClick={commands.toggleTheme} />
        <IconButton icon="keyboard" label="Keyboard shortcuts (?)" onClick={commands.showKeys} />
      </div>
    </header>
  )
}
