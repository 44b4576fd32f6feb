/** Both start at the repository root; the empty folder is the root itself. */
export function isWithin(path: string, folder: string): boolean {
  return folder === '' || path === folder || path.startsWith(`${folder}/`)
}

/** A Vue, Svelte or Astro file: markup with scripts in it, which only its framework can load. */
export function isComponentPath(path: string): boolean {
  return /\.(?:vue|svelte|astro)$/i.test(path)
}

/** The ending that names the language of a bare piece of code from this file. */
export function snippetLanguageOf(path: string): string {
  return isComponentPath(path) ? 'js' : (/\.(\w{1,8})$/.exec(path)?.[1] ?? '')
}
