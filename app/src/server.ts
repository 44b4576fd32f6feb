import { once } from 'node:events'
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import type { Logger } from 'pino'
import type { Probot } from 'probot'
import { library } from './library.js'
import type { Queue } from './queue/queue.js'
import { MEBIBYTE, type Settings } from './settings.js'

/** GitHub sends nothing larger. */
const MAX_PAYLOAD_BYTES = 25 * MEBIBYTE

interface Parts {
  settings: Settings
  probot: Probot
  queue: Queue
  log: Logger
}

function answer(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body))
}

/** Undefined when it is too large. Probot would keep a body of any size before it checks the signature. */
async function readBody(request: IncomingMessage): Promise<string | undefined> {
  const chunks: Buffer[] = []
  let bytes = 0
  for await (const chunk of request as AsyncIterable<Buffer>) {
    bytes += chunk.length
    if (bytes <= MAX_PAYLOAD_BYTES) chunks.push(chunk)
  }
  return bytes <= MAX_PAYLOAD_BYTES ? Buffer.concat(chunks).toString() : undefined
}

/** Probot's own `Server` and `run` are not used, so its setup page and webhook proxy can never start. */
export async function startServer({ settings, probot, queue, log }: Parts): Promise<Server> {
  const receive = settings.role === 'worker' ? undefined : await probot.getNodeMiddleware()
  const serve = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const [path] = (request.url ?? '').split('?')
    if (path === '/healthz') {
      await queue.checkHealth().then(
        () => answer(response, 200, { status: 'ok' }),
        () => answer(response, 503, { status: 'the queue is unavailable' }),
      )
    } else if (receive && path === settings.webhookPath) {
      const body = await readBody(request)
      if (body === undefined) answer(response, 413, { error: 'The payload is too large' })
      else await receive(Object.assign(request, { body }), response)
    } else {
      answer(response, 404, { error: 'Not found' })
    }
  }
  const server = createServer((request, response) => {
    serve(request, response).catch((error: unknown) => {
      log.warn({ err: error }, 'A request failed')
      response.destroy()
    })
  })
  await once(server.listen(settings.port, settings.host), 'listening').catch((error: unknown) => {
    throw new library.PacegateError(`Could not listen: ${library.messageOf(error)}.`, 'Check HOST and PORT.')
  })
  return server
}
