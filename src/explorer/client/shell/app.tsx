import type { ComponentChildren } from 'preact'
import { useEffect, useErrorBoundary, useLayoutEffect, useState } from 'preact/hooks'
import { messageOf } from '../../../model/errors.js'
import { askServer } from '../data/api.js'
import { isServed, loadModel, ModelContext } from '../data/model.js'
import { useAsync } from '../data/use-async.js'
import { Empty, Loading } from '../parts/empty.js'
import { Prose } from '../parts/text.js'
import { go, linkTo, useRoute } from '../route.js'
import { FileFinder } from './file-finder.js'
import { FolderPicker } from './folder-picker.js'
import { Header, type Commands } from './header.js'
import { ShortcutList, useShortcuts } from './shortcuts.js'
import { ThemeContext, useTheme } from './theme.js'
import { TABS, VIEWS } from './views.js'

export function App() {
  const { view, params } = useRoute()
  const folder = params.get('folder') ?? ''
  const [theme, toggleTheme] = useTheme()
  const [dialog, setDialog] = useState<'files' | 'folders' | 'keys'>()
  const [refresh, setRefresh] = useState({ due: false })
  const { value: model, error } = useAsync(async () => {
    if (refresh.due) {
      refresh.due = false
      await askServer('refresh', { folder }, 'POST')
    }
    return loadModel(folder)
  }, [folder, refresh])

  const commands: Commands = {
    toggleTheme,
    findFile: () => setDialog('files'),
    showKeys: () => setDialog('keys'),
    pickFolder: isServed ? () => setDialog('folders') : undefined,
    refresh: isServed ? () => setRefresh({ due: true }) : undefined,
  }
  useShortcuts({
    ...Object.fromEntries(TABS.map((tab, index) => [index + 1, () => go(linkTo(tab.id))])),
    t: commands.toggleTheme,
    f: commands.findFile,
    '?': commands.showKeys,
    o: commands.pickFolder,
    r: commands.refresh,
  })

  const shown = VIEWS.find(({ id }) => id === view)
  useEffect(() => {
    document.title = `${shown?.title ?? 'Not found'} · Pacegate`
  }, [shown])
  // With the focus in the view, the scrolling keys work at once and Tab starts there.
  useLayoutEffect(() => document.querySelector('main')?.focus(), [view])
  const close = () => setDialog(undefined)

  function content() {
    if (error !== undefined) return <Failure message={error} />
    if (!model) return <Loading label={isServed ? 'Scanning…' : 'Opening the report…'} />
    if (shown) return <shown.View params={params} />
    return (
      <Empty icon="search" title="There is no such view">
        <a href={linkTo('overview')}>Go to the overview</a>
      </Empty>
    )
  }

  return (
    <ThemeContext.Provider value={theme}>
      <ModelContext.Provider value={model}>
        <Header view={view} model={model} commands={commands} />
        <main key={view} tabIndex={-1} class={`view-${shown?.id ?? 'missing'}`}>
          <Boundary>{content()}</Boundary>
        </main>
        {dialog === 'files' && model && <FileFinder onClose={close} />}
        {dialog === 'folders' && <FolderPicker onClose={close} />}
        {dialog === 'keys' && <ShortcutList onClose={close} />}
      </ModelContext.Provider>
    </ThemeContext.Provider>
  )
}

function Boundary({ children }: { children: ComponentChildren }) {
  const [error] = useErrorBoundary() as [unknown, unknown]
  return error ? <Failure message={messageOf(error)} /> : <>{children}</>
}

function Failure({ message }: { message: string }) {
  return (
    <Empty icon="alert" title="This could not be shown">
      <Prose text={message} />
    </Empty>
  )
}
