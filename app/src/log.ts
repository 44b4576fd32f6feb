import { pino, type DestinationStream, type Logger } from 'pino'
import type { Settings } from './settings.js'

/** GitHub's tokens, JSON web tokens, git's form of a token, private keys and passwords in addresses. */
const CREDENTIALS =
  /\b(gh[opsru]|github_pat)_[\w.-]+|\beyJ[\w-]+\.[\w-]+\.[\w-]+|eC1hY2Nlc3MtdG9rZW46[\w+/=]*|-----BEGIN [A-Z ]*KEY-----[^"]*?KEY-----|(?<=:\/\/)[^/\s"]+(?=@)/g

/** A shorter secret could be part of anything, a line's own syntax included. */
const LEAST_SECRET_LENGTH = 8

export function withoutCredentials(text: string): string {
  return text.replace(CREDENTIALS, '[redacted]')
}

/** Errors of Octokit and Probot carry whole requests and payloads, which are left out. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) }
  const { name, message, stack, cause } = error
  return { name, message, stack, ...(cause instanceof Error && { cause: cause.message }) }
}

/** One JSON object a line. */
export function createLog(
  { logLevel, webhookSecret = '' }: Pick<Settings, 'logLevel' | 'webhookSecret'>,
  destination: DestinationStream = pino.destination({ sync: true }),
): Logger {
  const secret = JSON.stringify(webhookSecret).slice(1, -1)
  const streamWrite = (line: string): string =>
    withoutCredentials(secret.length < LEAST_SECRET_LENGTH ? line : line.replaceAll(secret, '[redacted]'))
  return pino(
    {
      level: logLevel,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { err: describeError },
      hooks: { streamWrite },
    },
    destination,
  )
}
