import type { Octokit } from '@octokit/rest'

/** Any Octokit will do: only its core is used. */
export type Api = Pick<Octokit, 'request' | 'graphql'>

export interface GitHubRepository {
  octokit: Api
  owner: string
  repo: string
  /** The web address, such as `https://github.com/owner/repo`. */
  url: string
  /** Needed only where it does not follow from the Octokit's base URL. */
  graphqlUrl?: string | undefined
}

const PAGE_SIZE = 100
const MAX_PAGES = 100

/** Every page of a list. A malformed page is an error, since taking it as empty would repeat comments. */
export async function listAll<Item>(
  readPage: (paging: {
    page: number
    per_page: number
  }) => Promise<{ data: Item[]; headers: { link?: string } }>,
): Promise<Item[]> {
  const items: Item[] = []
  for (let page = 1; page <= MAX_PAGES; page++) {
    const { data, headers } = await readPage({ page, per_page: PAGE_SIZE })
    if (!Array.isArray(data)) throw new Error('GitHub sent a list that could not be read')
    items.push(...data)
    if (!headers.link?.includes('rel="next"')) return items
  }
  throw new Error(`the list is longer than ${MAX_PAGES * PAGE_SIZE} entries`)
}

/** Nothing depends on GraphQL, so a missing or refusing endpoint gives undefined. */
export async function tryGraphql<Data>(
  { octokit, graphqlUrl }: GitHubRepository,
  query: string,
  variables: Record<string, unknown> = {},
): Promise<Data | undefined> {
  const graphql = graphqlUrl ? octokit.graphql.defaults({ url: graphqlUrl }) : octokit.graphql
  return graphql<Data>(query, { ...variables, request: { retries: 1 } }).catch(() => undefined)
}
