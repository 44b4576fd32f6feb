import { randomUUID } from 'node:crypto'
import { retry } from '@octokit/plugin-retry'
import { throttling } from '@octokit/plugin-throttling'
import { Octokit } from '@octokit/rest'
import { TOOL } from '../model/tool.js'
import { responseOf } from './failures.js'
import type { Api } from './repository.js'

const REQUEST_TIMEOUT_MS = 60_000
const LONGEST_WAIT_SECONDS = 120
const RATE_LIMIT_RETRIES = 3

/** The throttling plugin knows a secondary limit only by its wording; GitHub's rule is the header. */
function obeyRetryAfter(octokit: Pick<Octokit, 'hook'>): void {
  octokit.hook.error('request', (error) => {
    const { status, headers } = responseOf(error) ?? {}
    if (
      (status === 403 || status === 429) &&
      headers?.['retry-after'] &&
      !/secondary rate/i.test(error.message)
    ) {
      error.message += ' (secondary rate limit)'
    }
    throw error
  })
}

/** Octokit reads a body that was cut short as an empty one. Failing here gets the request retried. */
function wholeResponses(send: typeof fetch): typeof fetch {
  return async (url, init) => {
    const response = await send(url, { ...init, signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS) })
    if (response.headers.get('content-type')?.includes('json')) await response.clone().arrayBuffer()
    return response
  }
}

function isWorthWaiting(seconds: number, _request: unknown, _octokit: unknown, retries: number): boolean {
  return seconds <= LONGEST_WAIT_SECONDS && retries < RATE_LIMIT_RETRIES
}

/** An Octokit that retries, spaces its writes and waits out short rate limits. */
export function createOctokit(options: { token: string; baseUrl: string; fetch?: typeof fetch }): Api {
  const Client = Octokit.plugin(obeyRetryAfter, throttling, retry)
  const ignore = (): void => undefined
  return new Client({
    auth: options.token,
    baseUrl: options.baseUrl,
    userAgent: `${TOOL.name}/${TOOL.version}`,
    request: { fetch: wholeResponses(options.fetch ?? fetch) },
    retry: { doNotRetry: [400, 401, 403, 404, 405, 406, 409, 410, 413, 422, 451, 501] },
    throttle: { id: randomUUID(), onRateLimit: isWorthWaiting, onSecondaryRateLimit: isWorthWaiting },
    // Callers report the failures that matter; many a 403 or 404 is expected.
    log: { debug: ignore, info: ignore, warn: ignore, error: ignore },
  })
}
