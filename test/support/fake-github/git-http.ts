import { spawn } from 'node:child_process'
import { buffer } from 'node:stream/consumers'
import { gunzipSync } from 'node:zlib'
import type { FakeGitHub } from './index.js'
import { found } from './replies.js'
import { permits } from './rest.js'
import type { Reply, Request } from './types.js'

export const GIT_PATH = /^\/([^/]+\/[^/]+?)(?:\.git)?(\/info\/refs|\/git-upload-pack)$/

/** The ids that each fetch among the requests asked for. One that negotiates repeats them. */
export function fetchesIn(requests: Request[]): string[][] {
  return requests
    .filter(({ service }) => service === 'git')
    .map(({ raw, headers }) => (headers['content-encoding'] === 'gzip' ? gunzipSync(raw) : raw).toString())
    .map((body) => [...new Set(body.match(/(?<=want )[0-9a-f]+/g))])
    .filter((ids, index, all) => ids.length > 0 && String(ids) !== String(all[index - 1]))
}

/** Smart HTTP through git's own server, for a token that may read contents. */
export async function answerGit(github: FakeGitHub, request: Request): Promise<Reply> {
  const [, fullName, pathInfo] = GIT_PATH.exec(request.path)
  const { authorization = '', ...headers } = request.headers
  if (authorization.includes(','))
    return { status: 400, body: Buffer.from('Duplicate header: "Authorization"') }
  const credentials = Buffer.from(authorization.replace(/^basic /i, ''), 'base64').toString()
  const token = github.tokens.get(credentials.replace(/^x-access-token:/, ''))
  if (!token) return { status: 401, headers: { 'www-authenticate': 'Basic realm="GitHub"' } }
  if (!permits(token, 'contents: read')) return { status: 403 }

  const backend = spawn(
    'git',
    ['-c', 'uploadpack.allowAnySHA1InWant=true', '-c', 'uploadpack.allowFilter=true', 'http-backend'],
    {
      stdio: ['pipe', 'pipe', 'ignore'],
      env: {
        PATH: process.env.PATH,
        GIT_PROJECT_ROOT: found(github.repositories.get(fullName)).gitDir,
        GIT_HTTP_EXPORT_ALL: '1',
        PATH_INFO: pathInfo,
        REQUEST_METHOD: request.method,
        QUERY_STRING: request.query.toString(),
        CONTENT_TYPE: headers['content-type'],
        HTTP_CONTENT_ENCODING: headers['content-encoding'],
        HTTP_GIT_PROTOCOL: headers['git-protocol'] as string,
      },
    },
  )
  backend.stdin.on('error', () => undefined).end(request.raw)
  const output = await buffer(backend.stdout)
  const end = output.indexOf('\r\n\r\n')
  const lines = output.subarray(0, end).toString().split('\r\n')
  const { Status = '200', ...rest } = Object.fromEntries(lines.map((line) => line.split(': ')))
  return { status: Number.parseInt(Status), headers: rest, body: output.subarray(end + 4) }
}
