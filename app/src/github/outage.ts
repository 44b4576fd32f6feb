import { library } from '../library.js'

export function isRateLimit(error: unknown): boolean {
  const status = library.statusOf(error)
  return status === 429 || (status === 403 && !library.isRefusal(error))
}

/** GitHub cannot serve requests just now. Octokit gives status 500 to a request that got no answer. */
export function isOutage(error: unknown): boolean {
  const isRequestError = error instanceof Error && error.name === 'HttpError' && 'status' in error
  return isRateLimit(error) || (isRequestError && Number(error.status) >= 500)
}
