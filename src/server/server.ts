import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { messageOf, PacegateError } from '../model/errors.js'
import type { RunResult } from '../pipeline/result.js'
import { GRAMMARS } from '../explorer/grammars.js'
import { renderPage } from '../explorer/page.js'
import { Refusal } from '../agent/refusal.js'
import { apiRoutes, type Routes } from './routes.js'
import { Scans } from './scans.js'
import { ServedRoot } from '../agent/served-root.js'

const LOOPBACK = '127.0.0.1'
const DEFAULT_PORT = 4717
/** Any port is accepted, so that a forwarded one works. */
const OWN_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i

const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
}

export interface ServeOptions {
  path: string
  /** Without one, the default port or else any free one. */
  port?: number
  scan: (directory: string) => Promise<RunResult>
}

/** Scans first, so that a broken config is reported where the command was typed. */
export async function startServer({
  path,
  port,
  scan,
}: ServeOptions): Promise<{ url: string; close: () => void }> {
  const root = await ServedRoot.open(path)
  const scans = new Scans(root, scan)
  await scans.of('')
  const routes = apiRoutes(root, scans)
  const page = await renderPage({ data: {}, grammars: GRAMMARS })
  const server = createServer((request, response) => {
    respond(request, response, page, routes).catch((error: unknown) => sendFailure(response, error))
  })
  const listen = (wanted: number) => once(server.listen(wanted, LOOPBACK), 'listening')
  try {
    await (port === undefined ? listen(DEFAULT_PORT).catch(() => listen(0)) : listen(port))
  } catch (cause) {
    throw new PacegateError(
      `Could not listen on port ${port ?? DEFAULT_PORT}: ${messageOf(cause)}`,
      'Choose another with --port, or give --port 0 for any free one.',
      { cause },
    )
  }
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/dashboard`,
    close: () => server.close().closeAllConnections(),
  }
}

async function respond(
  request: IncomingMessage,
  response: ServerResponse,
  page: string,
  routes: Routes,
): Promise<void> {
  const { host = '', origin } = request.headers
  // A name that merely resolves to loopback would let its site read the answers.
  if (!OWN_HOST.test(host)) {
    throw new Refusal(403, 'The Host header does not name this machine.', `Use localhost or ${LOOPBACK}.`)
  }
  const [path = '', query] = (request.url ?? '').split(/\?(.*)/s)
  const method = request.method === 'HEAD' ? 'GET' : (request.method ?? '')
  if (method === 'GET' && (path === '/' || path === '/dashboard'))
    return send(response, 200, 'text/html', page)

  const site = request.headers['sec-fetch-site']
  if (
    (origin !== undefined && origin !== `http://${host}`) ||
    site === 'cross-site' ||
    site === 'same-site'
  ) {
    throw new Refusal(
      403,
      'The API does not answer other sites.',
      'Open /dashboard, or call it from a script.',
    )
  }
  const route = routes[`${method} ${path}`]
  if (route)
    return send(response, 200, 'application/json', JSON.stringify(await route(new URLSearchParams(query))))
  const allowed = ['GET', 'POST'].find((other) => routes[`${other} ${path}`])
  if (!allowed)
    throw new Refusal(404, 'There is no such route.', `Try /dashboard or: ${Object.keys(routes).join(', ')}.`)
  response.setHeader('Allow', allowed)
  throw new Refusal(405, `${path} does not take ${method}.`, `Use ${allowed}.`)
}

function sendFailure(response: ServerResponse, error: unknown): void {
  const remedy =
    error instanceof PacegateError ? error.remedy : 'This is a fault in Pacegate; please report it.'
  const status = error instanceof Refusal ? error.status : 500
  send(response, status, 'application/json', JSON.stringify({ error: messageOf(error), remedy }))
}

function send(response: ServerResponse, status: number, type: string, body: string): void {
  response.writeHead(status, { ...HEADERS, 'Content-Type': `${type}; charset=utf-8` }).end(body)
}
