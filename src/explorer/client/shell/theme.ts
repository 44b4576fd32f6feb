import { createContext } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import { recall, remember } from '../data/preferences.js'

type Theme = 'light' | 'dark'

/** For what is drawn on a canvas, which style sheets do not reach. */
export const ThemeContext = createContext<Theme>('light')

const systemDark = matchMedia('(prefers-color-scheme: dark)')

function preferredTheme(): Theme {
  const chosen = recall('theme')
  if (chosen === 'light' || chosen === 'dark') return chosen
  return systemDark.matches ? 'dark' : 'light'
}

/** Follows the system until the reader chooses. */
export function useTheme(): [Theme, () => void] {
  const [theme, setTheme] = useState(preferredTheme)
  document.documentElement.dataset.theme = theme
  useEffect(() => {
    const follow = () => setTheme(preferredTheme())
    systemDark.addEventListener('change', follow)
    return () => systemDark.removeEventListener('change', follow)
  }, [])
  const toggle = () => {
    const other = theme === 'dark' ? 'light' : 'dark'
    remember('theme', other)
    setTheme(other)
  }
  return [theme, toggle]
}
