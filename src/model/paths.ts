const BINARY_NAME =
  /\.(png|jpe?g|gif|webp|avif|ico|icns|bmp|tiff?|psd|woff2?|[ot]tf|eot|pdf|docx?|xlsx?|pptx?|zip|gz|tgz|bz2|xz|zst|7z|jar|war|whl|class|pyc|wasm|so|dylib|dll|exe|mo|mp[34]|mov|webm|ogg|wav|sqlite3?|parquet)$/i

export function hasBinaryName(path: string): boolean {
  return BINARY_NAME.test(path)
}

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
