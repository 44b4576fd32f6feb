import type { PullVisit } from './pull-visit.js'
import { tryGraphql } from './repository.js'

interface Thread {
  id: string
  isResolved: boolean
  viewerCanResolve: boolean
  comments: { nodes: { databaseId: number }[] }
}

interface ThreadList {
  nodes?: Thread[]
  pageInfo?: { hasNextPage: boolean; endCursor: string }
}

interface ThreadPage {
  repository?: { pullRequest?: { reviewThreads?: ThreadList } }
}

const MAX_PAGES = 10

const THREADS = `query ($owner: String!, $repo: String!, $number: Int!, $after: String) {
  repository(owner: $owner, name: $repo) {
    pullRequest(number: $number) {
      reviewThreads(first: 100, after: $after) {
        pageInfo { hasNextPage endCursor }
        nodes { id isResolved viewerCanResolve comments(first: 1) { nodes { databaseId } } }
      }
    }
  }
}`

async function listThreads({ repository, number }: PullVisit): Promise<Thread[]> {
  const { owner, repo } = repository
  const threads: Thread[] = []
  let after: string | null = null
  for (let page = 0; page < MAX_PAGES; page++) {
    const data: ThreadPage | undefined = await tryGraphql(repository, THREADS, { owner, repo, number, after })
    const found: ThreadList | undefined = data?.repository?.pullRequest?.reviewThreads
    threads.push(...(found?.nodes ?? []))
    if (!found?.pageInfo?.hasNextPage) break
    after = found.pageInfo.endCursor
  }
  return threads
}

/**
 * Resolves or reopens the threads that these comments start. It takes `contents: write`, which few
 * grant, and the comment itself already says what happened, so a refusal is not reported.
 */
export async function setThreadsResolved(
  visit: PullVisit,
  byComment: ReadonlyMap<number, boolean>,
): Promise<void> {
  if (byComment.size === 0) return
  for (const thread of await listThreads(visit)) {
    const resolve = byComment.get(thread.comments.nodes[0]?.databaseId ?? 0)
    if (resolve === undefined || resolve === thread.isResolved || (resolve && !thread.viewerCanResolve))
      continue
    const field = resolve ? 'resolveReviewThread' : 'unresolveReviewThread'
    const mutation = `mutation ($threadId: ID!) { ${field}(input: { threadId: $threadId }) { thread { id } } }`
    if (!(await tryGraphql(visit.repository, mutation, { threadId: thread.id }))) return
  }
}
