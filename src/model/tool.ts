export const TOOL = { name: 'Pacegate', version: '1.0.0' }

/** Where Pacegate's own code is hosted. */
export interface Home {
  server: string
  repository: string
  ref: string
  /** Its folder in that repository, with a closing slash; empty at the root. */
  folder: string
}

/** An assumed name, for when nothing tells the real one. Whoever hosts the code changes it here. */
export const DEFAULT_HOME: Home = {
  server: 'https://github.com',
  repository: 'pacegate/pacegate',
  ref: 'v1',
  folder: '',
}

let current = DEFAULT_HOME

export function home(): Home {
  return current
}

/** Links made from now on lead there, so none may be built when a module loads. */
export function setHome(found: Home): void {
  current = found
}

export function homeUrl({ server, repository } = current): string {
  return `${server}/${repository}`
}

/** The address of a page under docs/, such as `rules/io-in-loop.md`. */
export function docsUrl(page: string): string {
  const path = `${current.ref}/${current.folder}`.split('/').map(encodeURIComponent).join('/')
  // A bracket would end a Markdown link.
  return `${homeUrl()}/blob/${path.replaceAll('(', '%28').replaceAll(')', '%29')}docs/${page}`
}
