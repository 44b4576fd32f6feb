import { useLayoutEffect } from 'preact/hooks'
import { Dialog } from '../parts/dialog.js'

/** Binds single keys for as long as the component is shown, except while the reader types or is in a dialog. */
export function useShortcuts(actions: Record<string, (() => void) | undefined>): void {
  useLayoutEffect(() => {
    const onKeyDown = (event: KeyboardEvent) => {
      const action = actions[event.key]
      const typing = event.target instanceof Element && event.target.closest('input, select, dialog')
      if (!action || typing || event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented)
        return
      event.preventDefault()
      action()
    }
    addEventListener('keydown', onKeyDown)
    return () => removeEventListener('keydown', onKeyDown)
  })
}

const SHORTCUTS = {
  Anywhere: { '1 – 6': 'Switch view', f: 'Find a file or function', t: 'Light or dark', '?': 'This list' },
  Findings: { '/': 'Search', 'j k': 'Next or previous finding' },
  'Treemap and its table': {
    '↑ ↓ ← →': 'Move, fold and unfold',
    Enter: 'Open the code, or zoom into a folder',
    'z i x': 'Zoom, isolate or exclude',
    u: 'Zoom out; also in the dependency graph',
  },
  Code: { '↑ ↓': 'Select a line; with Shift, a range', Esc: 'Clear the selection' },
  'When served': { o: 'Open another folder', r: 'Scan again' },
}

export function ShortcutList({ onClose }: { onClose: () => void }) {
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      <div class="shortcuts">
        {Object.entries(SHORTCUTS).map(([place, keys]) => (
          <section key={place}>
            <h3>{place}</h3>
            {Object.entries(keys).map(([key, meaning]) => (
              <p key={key}>
                <span>{meaning}</span>
                <kbd>{key}</kbd>
              </p>
            ))}
          </section>
        ))}
      </div>
    </Dialog>
  )
}
