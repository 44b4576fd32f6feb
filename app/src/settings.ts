import { createPrivateKey } from 'node:crypto'
import { availableParallelism } from 'node:os'
import { delimiter, isAbsolute, resolve } from 'node:path'
import { getPrivateKey } from '@probot/get-private-key'
import { z } from 'zod'
import { library } from './library.js'

const REMEDY = 'See app/.env.example and docs/app.md.'

export const MEBIBYTE = 2 ** 20

function number(fallback: number, min: number, max: number) {
  const error = `must be a number from ${min} to ${max}`
  return z.coerce.number({ error }).min(min, error).max(max, error).default(fallback)
}

function count(fallback: number, min: number, max: number) {
  return number(fallback, min, max).refine(Number.isInteger, 'must be a whole number')
}

function oneOf<const Word extends string>(fallback: Word, ...others: Word[]) {
  const words = [fallback, ...others]
  return z.enum(words, `must be one of ${words.join(', ')}`).default(fallback)
}

function list(separator: RegExp | string, isValid: (item: string) => boolean, error: string) {
  return z
    .string()
    .default('')
    .transform((text) => text.split(separator).filter(Boolean))
    .refine((items) => items.every(isValid), error)
}

const repositories = list(
  /[\s,]+/,
  (name) => /^[\w.-]+\/(\*|[\w.-]+)$/.test(name),
  'must list repositories as owner/name or owner/*',
)

const webAddress = z
  .url({ protocol: /^https?$/, error: 'must be an http or https address' })
  .transform((url) => url.replace(/\/+$/, ''))

export const VARIABLES = z.object({
  APP_ID: z.string("is not set; it is on the app's settings page").regex(/^\d+$/, 'must be a number'),
  PRIVATE_KEY: z.string().optional(),
  PRIVATE_KEY_PATH: z.string().optional(),
  WEBHOOK_SECRET: z.string().optional(),
  WEBHOOK_PATH: z.string().startsWith('/', 'must start with /').default('/api/github/webhooks'),
  HOST: z.string().default('localhost'),
  PORT: count(3000, 0, 65_535),
  LOG_LEVEL: oneOf('info', 'trace', 'debug', 'warn', 'error', 'fatal'),
  GHE_HOST: z
    .string()
    .regex(/^[^/@\s]+$/, 'must be a host name, with no protocol or path')
    .optional(),
  GHE_PROTOCOL: oneOf('https', 'http'),
  GITHUB_SERVER_URL: webAddress.optional(),
  GITHUB_API_URL: webAddress.optional(),
  REDIS_URL: z.url({ protocol: /^rediss?$/, error: 'must start with redis:// or rediss://' }).optional(),
  PACEGATE_ROLE: oneOf('all', 'server', 'worker'),
  PACEGATE_DATA_DIR: z.string().default('pacegate-data'),
  PACEGATE_CONCURRENCY: count(Math.min(4, availableParallelism()), 1, 256),
  PACEGATE_ATTEMPTS: count(4, 1, 10),
  PACEGATE_TIME_LIMIT_SECONDS: number(1800, 0.001, 86_400),
  PACEGATE_MEMORY_LIMIT_MB: count(4096, 16, 2 ** 20),
  PACEGATE_MIRROR_LIMIT_MB: number(2048, 0.1, 2 ** 30),
  PACEGATE_DATA_LIMIT_MB: number(20_480, 0.1, 2 ** 30),
  PACEGATE_LEASE_SECONDS: count(30, 1, 3600),
  PACEGATE_SHUTDOWN_SECONDS: number(20, 0, 86_400),
  PACEGATE_BENCHMARKS: repositories,
  PACEGATE_PREPARE_NETWORK: repositories,
  PACEGATE_SANDBOX_PATHS: list(delimiter, isAbsolute, `must list absolute paths, joined by "${delimiter}"`),
})

type Variables = z.infer<typeof VARIABLES>

export type Settings = ReturnType<typeof readSettings>

function refuse(message: string): never {
  throw new library.PacegateError(message, REMEDY)
}

function readPrivateKey({ PRIVATE_KEY, PRIVATE_KEY_PATH }: Variables): string {
  if (!PRIVATE_KEY && !PRIVATE_KEY_PATH) refuse('Neither PRIVATE_KEY nor PRIVATE_KEY_PATH is set.')
  try {
    const key = getPrivateKey({ env: { PRIVATE_KEY, PRIVATE_KEY_PATH } }) ?? ''
    createPrivateKey(key)
    return key
  } catch {
    refuse(`${PRIVATE_KEY ? 'PRIVATE_KEY' : 'PRIVATE_KEY_PATH'} does not give a readable .pem private key.`)
  }
}

function githubAddresses(given: Variables): { webUrl: string; apiUrl: string } {
  const enterprise = given.GHE_HOST && `${given.GHE_PROTOCOL}://${given.GHE_HOST}`
  const webUrl = given.GITHUB_SERVER_URL ?? enterprise ?? 'https://github.com'
  const usualApi = webUrl === 'https://github.com' ? 'https://api.github.com' : `${webUrl}/api/v3`
  return { webUrl, apiUrl: given.GITHUB_API_URL ?? usualApi }
}

/** An empty variable counts as unset. No error quotes a value, since it may be a secret. */
export function readSettings(env: NodeJS.ProcessEnv) {
  const parsed = VARIABLES.safeParse(Object.fromEntries(Object.entries(env).filter(([, v]) => v?.trim())))
  if (!parsed.success) {
    refuse(parsed.error.issues.map(({ path, message }) => `${path.join('.')} ${message}.`).join(' '))
  }
  const given = parsed.data
  const role = given.PACEGATE_ROLE
  if (role !== 'worker' && !given.WEBHOOK_SECRET) {
    refuse('WEBHOOK_SECRET is not set, so anyone could send webhooks.')
  }
  if (role !== 'all' && !given.REDIS_URL) refuse(`PACEGATE_ROLE=${role} needs REDIS_URL to share the queue.`)
  return {
    ...githubAddresses(given),
    appId: Number(given.APP_ID),
    privateKey: readPrivateKey(given),
    privateKeyPath: given.PRIVATE_KEY_PATH && resolve(given.PRIVATE_KEY_PATH),
    webhookSecret: given.WEBHOOK_SECRET,
    webhookPath: given.WEBHOOK_PATH,
    host: given.HOST,
    port: given.PORT,
    logLevel: given.LOG_LEVEL,
    redisUrl: given.REDIS_URL,
    role,
    dataDirectory: resolve(given.PACEGATE_DATA_DIR),
    concurrency: given.PACEGATE_CONCURRENCY,
    attempts: given.PACEGATE_ATTEMPTS,
    timeLimitMs: given.PACEGATE_TIME_LIMIT_SECONDS * 1000,
    memoryLimitMb: given.PACEGATE_MEMORY_LIMIT_MB,
    mirrorLimitMb: Math.min(given.PACEGATE_MIRROR_LIMIT_MB, given.PACEGATE_DATA_LIMIT_MB),
    dataLimitMb: given.PACEGATE_DATA_LIMIT_MB,
    leaseMs: given.PACEGATE_LEASE_SECONDS * 1000,
    shutdownMs: given.PACEGATE_SHUTDOWN_SECONDS * 1000,
    benchmarks: given.PACEGATE_BENCHMARKS,
    prepareNetwork: given.PACEGATE_PREPARE_NETWORK,
    sandboxPaths: given.PACEGATE_SANDBOX_PATHS,
  }
}

export function isListed(names: string[], { owner, name }: { owner: string; name: string }): boolean {
  const spellings = [`${owner}/${name}`, `${owner}/*`].map((spelling) => spelling.toLowerCase())
  return names.some((listed) => spellings.includes(listed.toLowerCase()))
}
