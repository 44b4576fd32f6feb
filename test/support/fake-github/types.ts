import type { IncomingHttpHeaders } from 'node:http'
import type { FakeGitHub } from './index.js'
import type { FakeRepository } from './repository.js'

export interface User {
  login: string
  type: 'Bot' | 'User'
}

export interface Token {
  user: User
  /** Such as `{ 'pull-requests': 'write' }`. What is not listed is refused. */
  permissions: Record<string, 'read' | 'write'>
}

export interface Request {
  /** `api` is REST and GraphQL; `results` and `blob` are the artifact service and its storage. */
  service: 'api' | 'results' | 'blob' | 'git'
  method: string
  path: string
  query: URLSearchParams
  headers: IncomingHttpHeaders
  raw: Buffer
  /** Set once it is answered. */
  status?: number
}

export interface Reply {
  status: number
  /** Bytes are sent as they are, and anything else as JSON. */
  body?: unknown
  headers?: Record<string, string>
}

export interface Call extends Request {
  github: FakeGitHub
  /** For routes under /repos. */
  repository: FakeRepository
  token: Token
  params: Record<string, string>
  body
}

export interface Route {
  /** As in @octokit/openapi, such as `GET /repos/{owner}/{repo}/pulls`. */
  route: string
  /** Such as `pull-requests: write`. */
  needs?: string
  /** The handler checks the Authorization header itself. */
  ownAuthentication?: boolean
  handle(call: Call): Reply | Promise<Reply>
}

/** Replaces the answer to a request. With `afterEffect`, the request is carried out first. */
export interface Fault {
  answer: Reply | 'drop' | 'truncate'
  afterEffect?: boolean
}
