import { pullFiles } from '../diff.js'
import { found, paged, Refusal } from '../replies.js'
import type { Call, Route } from '../types.js'

export function pullOf({ repository, params }: Call) {
  return found(
    repository.pulls.find(({ number }) => number === Number(params.pull_number ?? params.issue_number)),
  )
}

function compare({ repository, params }: Call) {
  const [base, head] = params.basehead.split('...')
  try {
    const subjects = repository.git('log', '--reverse', '--format=%s', `${base}..${head}`).split('\n')
    const commits = subjects.slice(0, 250).map((message) => ({ commit: { message } }))
    return {
      status: 200,
      body: {
        base_commit: { sha: repository.git('rev-parse', base) },
        merge_base_commit: { sha: repository.git('merge-base', base, head) },
        commits,
      },
    }
  } catch {
    throw new Refusal(404, 'Not Found')
  }
}

export const pullRoutes: Route[] = [
  {
    route: 'GET /repos/{owner}/{repo}/pulls',
    needs: 'pull-requests: read',
    handle(call) {
      const { repository, query } = call
      const pulls = repository.pulls
        .map((pull) => repository.describePull(pull))
        .filter(({ state }) => ['all', state].includes(query.get('state') ?? 'open'))
        .filter(({ head }) => (query.get('head') ?? head.label) === head.label)
      return paged(call, pulls)
    },
  },
  {
    route: 'GET /repos/{owner}/{repo}/pulls/{pull_number}',
    needs: 'pull-requests: read',
    handle: (call) => ({ status: 200, body: call.repository.describePull(pullOf(call)) }),
  },
  {
    route: 'GET /repos/{owner}/{repo}/pulls/{pull_number}/files',
    needs: 'pull-requests: read',
    handle: (call) => paged(call, pullFiles(call.repository, pullOf(call))),
  },
  { route: 'GET /repos/{owner}/{repo}/compare/{basehead}', needs: 'contents: read', handle: compare },
]
