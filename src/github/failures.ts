import { messageOf } from '../model/errors.js'

/** Something that could not be done on GitHub. It never changes the gate. */
export interface Problem {
  level: 'notice' | 'warning'
  /** Plain text in which backticks mark code. */
  message: string
  /** The permission that the token seems to lack, such as `pull-requests: write`. */
  missingPermission?: string
}

interface FailedResponse {
  status: number
  headers: Record<string, string | undefined>
}

export function responseOf(error: unknown): FailedResponse | undefined {
  return (error as { response?: FailedResponse } | undefined)?.response
}

export function statusOf(error: unknown): number | undefined {
  return responseOf(error)?.status
}

function isRateLimit(error: unknown): boolean {
  return statusOf(error) === 429 || /rate limit/i.test(messageOf(error))
}

/** GitHub answers 404 where a 403 would reveal that something exists. */
export function isRefusal(error: unknown): boolean {
  return (statusOf(error) === 403 || statusOf(error) === 404) && !isRateLimit(error)
}

/** True when a write may or may not have happened. */
export function isUncertain(error: unknown): boolean {
  return (statusOf(error) ?? 500) >= 500
}

/** `task` completes "Could not …"; `permission` is the one that the task needs. */
export function describeFailure(task: string, permission: string, error: unknown): Problem {
  const cause = messageOf(error)
    .replace(/ - https:\S+/, '')
    .replace(/\.$/, '')
    .slice(0, 300)
  const status = statusOf(error)
  const failure = `Could not ${task}: ${cause}${status ? ` (HTTP ${status})` : ''}.`
  if (isRefusal(error) && !/locked|archived/i.test(cause)) {
    const message = `${failure} It needs the permission \`${permission}\`.`
    return { level: 'warning', message, missingPermission: permission }
  }
  if (status === 401) return { level: 'warning', message: `${failure} The token is wrong or has expired.` }
  const passing = isRateLimit(error) || (status ?? 0) >= 500
  return { level: 'warning', message: passing ? `${failure} A later run will try again.` : failure }
}
