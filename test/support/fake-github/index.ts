import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { buffer } from 'node:stream/consumers'
import { ArtifactService } from './artifact-service.js'
import { answerGit, GIT_PATH } from './git-http.js'
import { Refusal } from './replies.js'
import { FakeRepository } from './repository.js'
import { answerApi } from './rest.js'
import { actionRoutes } from './routes/actions.js'
import { codeScanningRoutes } from './routes/code-scanning.js'
import { commentRoutes } from './routes/comments.js'
import { identityRoutes } from './routes/identity.js'
import { pullRoutes } from './routes/pulls.js'
import type { Fault, Reply, Request, Route, Token, User } from './types.js'

export const WORKFLOW_BOT: User = { login: 'github-actions[bot]', type: 'Bot' }

/** The permissions that the documented workflow grants. */
export const LEAST_PERMISSIONS: Token['permissions'] = {
  contents: 'read',
  actions: 'read',
  'pull-requests': 'write',
  'security-events': 'write',
}

function serviceOf(path: string): Request['service'] {
  if (path.startsWith('/twirp/')) return 'results'
  if (path.startsWith('/storage/')) return 'blob'
  return GIT_PATH.test(path) ? 'git' : 'api'
}

function send(response: ServerResponse, { status, headers, body }: Reply, truncate: boolean): void {
  const isJson = body !== undefined && !Buffer.isBuffer(body)
  const bytes = isJson ? Buffer.from(JSON.stringify(body)) : ((body as Buffer) ?? Buffer.alloc(0))
  response.writeHead(status, {
    ...(isJson && { 'content-type': 'application/json; charset=utf-8' }),
    'content-length': bytes.length,
    ...headers,
  })
  if (truncate) response.write(bytes.subarray(0, bytes.length >> 1), () => response.destroy())
  else response.end(bytes)
}

/** GitHub on loopback: REST checked against its published description, GraphQL, artifacts and git. */
export class FakeGitHub {
  url = ''
  readonly repositories = new Map<string, FakeRepository>()
  readonly tokens = new Map<string, Token>()
  /** Push to it to serve more routes. */
  readonly routes: Route[] = [
    ...pullRoutes,
    ...commentRoutes,
    ...actionRoutes,
    ...codeScanningRoutes,
    ...identityRoutes,
  ]
  readonly requests: Request[] = []
  /** What no client should ever do, whatever it was answered. Tests expect this to stay empty. */
  readonly violations: string[] = []
  readonly artifactService = new ArtifactService(this)
  /** Sees each request first, and may hold it up or replace its answer. */
  intercept?: (request: Request) => Fault | undefined | Promise<Fault | undefined>

  // Joining keeps a doubled Authorization header visible; GitHub refuses one.
  #server = createServer({ joinDuplicateHeaders: true, keepAliveTimeout: 0 }, (incoming, response) => {
    this.#serve(incoming, response).catch(() => response.destroy())
  })

  static async start(): Promise<FakeGitHub> {
    const github = new FakeGitHub()
    await once(github.#server.listen(0, '127.0.0.1'), 'listening')
    github.url = `http://127.0.0.1:${(github.#server.address() as AddressInfo).port}`
    return github
  }

  /** With `gitDir`, it serves the git data of another repository. */
  addRepository(fullName = 'acme/shop', gitDir?: string): FakeRepository {
    const repository = new FakeRepository(fullName, gitDir)
    this.repositories.set(fullName, repository)
    return repository
  }

  issueToken({ user = WORKFLOW_BOT, permissions = LEAST_PERMISSIONS }: Partial<Token> = {}): string {
    const token = `ghs_${randomUUID().replaceAll('-', '')}`
    this.tokens.set(token, { user, permissions })
    return token
  }

  async close(): Promise<void> {
    this.#server.close().closeAllConnections()
    await once(this.#server, 'close')
  }

  async #answer(request: Request): Promise<Reply> {
    try {
      if (request.service === 'results') return this.artifactService.answerTwirp(request)
      if (request.service === 'blob') return this.artifactService.answerStorage(request)
      return await (request.service === 'git' ? answerGit : answerApi)(this, request)
    } catch (error) {
      if (error instanceof Refusal) return error.reply
      this.violations.push(`${request.method} ${request.path}: ${error}`)
      return { status: 400, body: { message: String(error) } }
    }
  }

  async #serve(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    const { pathname: path, searchParams: query } = new URL(incoming.url, this.url)
    const { method, headers } = incoming
    const request: Request = {
      service: serviceOf(path),
      method,
      path,
      query,
      headers,
      raw: await buffer(incoming),
    }
    this.requests.push(request)
    const fault = await this.intercept?.(request)
    const real = !fault || fault.afterEffect ? await this.#answer(request) : undefined
    if (fault?.answer === 'drop') return void response.destroy()
    const reply = typeof fault?.answer === 'object' ? fault.answer : real
    request.status = reply.status
    send(response, reply, fault?.answer === 'truncate')
  }
}
