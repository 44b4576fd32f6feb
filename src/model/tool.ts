export const TOOL = { name: 'Pacegate', version: '1.0.0' }

export const HOME_URL = 'https://github.com/pacegate/pacegate'

/** The address of a page under docs/, such as `rules/io-in-loop.md`. */
export function docsUrl(page: string): string {
  return `${HOME_URL}/blob/v1/docs/${page}`
}
