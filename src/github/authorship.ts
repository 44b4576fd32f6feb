import { isRefusal } from './failures.js'
import { tryGraphql, type GitHubRepository } from './repository.js'

interface Authored {
  user: { login: string; type?: string } | null
}

/** Keeps the comments that the token's own account wrote. Anyone can copy a marker. */
export type OwnFilter = <Comment extends Authored>(comments: Comment[]) => Promise<Comment[]>

const WORKFLOW_LOGIN = 'github-actions[bot]'

async function askLogin(repository: GitHubRepository): Promise<string> {
  const data = await tryGraphql<{ viewer?: { login?: string } }>(repository, 'query { viewer { login } }')
  if (data?.viewer?.login) return data.viewer.login
  try {
    return (await repository.octokit.request('GET /user')).data.login
  } catch (error) {
    // Only installation tokens are refused, and the workflow's own is the usual one.
    if (isRefusal(error)) return WORKFLOW_LOGIN
    throw error
  }
}

/** Asks GitHub for the login at most once, and only when there is a comment to judge. */
export function ownFilter(repository: GitHubRepository, knownLogin?: string): OwnFilter {
  let login = knownLogin
  return async (comments) => {
    if (comments.length === 0) return comments
    const own = (login ??= await askLogin(repository))
    // GraphQL may give a bot's name without its suffix.
    return comments.filter(({ user }) => user?.login === own || user?.login === `${own}[bot]`)
  }
}
