import type { FakeGitHub } from './index.js'
import type { Reply, Token } from './types.js'

/** Answers the few operations that Pacegate uses. */
export function answerGraphql(github: FakeGitHub, token: Token, { query, variables }): Reply {
  const data = (value) => ({ status: 200, body: { data: value } })
  const mayResolve = token.permissions.contents === 'write'
  if (query.includes('viewer {')) return data({ viewer: { login: token.user.login } })
  if (query.includes('reviewThreads(')) {
    const { pulls } = github.repositories.get(`${variables.owner}/${variables.repo}`)
    const nodes = pulls
      .find(({ number }) => number === variables.number)
      .inline.filter((comment) => !comment.in_reply_to_id)
      .map(({ id, resolved = false }) => ({
        id: `thread-${id}`,
        isResolved: resolved,
        viewerCanResolve: mayResolve && !resolved,
        comments: { nodes: [{ databaseId: id }] },
      }))
    return data({
      repository: { pullRequest: { reviewThreads: { nodes, pageInfo: { hasNextPage: false } } } },
    })
  }
  const [field, reopens] = /(un)?resolveReviewThread/.exec(query) ?? []
  if (!field) throw new Error(`unknown GraphQL operation: ${query}`)
  if (!mayResolve) {
    return {
      status: 200,
      body: { errors: [{ type: 'FORBIDDEN', message: 'Resource not accessible by integration' }] },
    }
  }
  const comments = [...github.repositories.values()].flatMap(({ pulls }) =>
    pulls.flatMap(({ inline }) => inline),
  )
  comments.find(({ id }) => `thread-${id}` === variables.threadId).resolved = !reopens
  return data({ [field]: { thread: { id: variables.threadId } } })
}
