import { answerGraphql } from './graphql.js'
import type { FakeGitHub } from './index.js'
import { requestProblem } from './openapi.js'
import { found, Refusal } from './replies.js'
import type { Call, Reply, Request, Token } from './types.js'

export function permits({ permissions }: Token, needs: string): boolean {
  const [scope, level] = needs.split(': ')
  return permissions[scope] === 'write' || permissions[scope] === level
}

function paramsOf(route: string, method: string, path: string): Record<string, string> | undefined {
  const match = new RegExp(`^${route.replace(/\{(\w+)\}/g, '(?<$1>[^/]+)')}$`).exec(`${method} ${path}`)
  if (!match) return undefined
  return Object.fromEntries(
    Object.entries(match.groups ?? {}).map(([key, value]) => [key, decodeURIComponent(value)]),
  )
}

/** Serves the API at the root, as github.com does, and under /api, as Enterprise Server does. */
export async function answerApi(github: FakeGitHub, request: Request): Promise<Reply> {
  const path = request.path.replace(/^\/api(\/v3)?/, '')
  const token = github.tokens.get(request.headers.authorization?.replace(/^(token|bearer) /i, ''))
  const body = request.raw.length > 0 ? JSON.parse(request.raw.toString()) : undefined
  const route = github.routes.find((candidate) => paramsOf(candidate.route, request.method, path))
  if (!token && !route?.ownAuthentication) throw new Refusal(401, 'Bad credentials')
  if (path === '/graphql' && !request.path.includes('/v3/')) return answerGraphql(github, token, body)
  if (!route) {
    github.violations.push(`unknown route: ${request.method} ${request.path}`)
    throw new Refusal(404, 'Not Found')
  }
  const params = paramsOf(route.route, request.method, path)
  const repository = params.repo && found(github.repositories.get(`${params.owner}/${params.repo}`))
  const call: Call = { ...request, github, repository, token, params, body }
  const problem = requestProblem(route.route, call)
  if (problem) {
    github.violations.push(`${route.route}: ${problem}`)
    throw new Refusal(422, 'Invalid request')
  }
  if (route.needs && !permits(token, route.needs))
    throw new Refusal(403, 'Resource not accessible by integration')
  return route.handle(call)
}
