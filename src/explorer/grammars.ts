import grammars from './grammars.json' with { type: 'json' }

export const GRAMMARS = Object.keys(grammars)

/** The Shiki grammar for a path, or for the language name on a Markdown fence. */
export function grammarOf(pathOrName: string): string | undefined {
  const ending = pathOrName.slice(pathOrName.lastIndexOf('.') + 1).toLowerCase()
  return Object.entries(grammars).find(([, endings]) => endings.includes(ending))?.[0]
}

export function hasScopes(path: string): boolean {
  return /\.[cm]?[jt]sx?$/i.test(path)
}
