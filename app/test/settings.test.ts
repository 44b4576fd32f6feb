import { generateKeyPairSync } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { PROJECT_ROOT } from '../../test/support/dist.js'
import { createLog } from '../src/log.js'
import { isListed, readSettings, VARIABLES } from '../src/settings.js'

const key = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey
const PRIVATE_KEY = key.export({ type: 'pkcs1', format: 'pem' }).toString()
const CREDENTIALS = { APP_ID: '7', PRIVATE_KEY, WEBHOOK_SECRET: 'a "quoted" secret' }

test('the credentials are enough, and benchmarks are off', () => {
  expect(readSettings({ ...CREDENTIALS, REDIS_URL: '' })).toMatchObject({
    webUrl: 'https://github.com',
    apiUrl: 'https://api.github.com',
    redisUrl: undefined,
    benchmarks: [],
    prepareNetwork: [],
  })
})

test('Enterprise Server needs only its host', () => {
  expect(readSettings({ ...CREDENTIALS, GHE_HOST: 'git.example.com' })).toMatchObject({
    webUrl: 'https://git.example.com',
    apiUrl: 'https://git.example.com/api/v3',
  })
})

test.each([PRIVATE_KEY.replaceAll('\n', '\\n'), btoa(PRIVATE_KEY)])(
  'the key may be on one line (%#)',
  (line) => {
    expect(readSettings({ ...CREDENTIALS, PRIVATE_KEY: line }).privateKey).toBe(PRIVATE_KEY)
  },
)

test.each([
  ['APP_ID', 'pacegate'],
  ['PRIVATE_KEY', 'hunter2'],
  ['WEBHOOK_SECRET', ' '],
  ['PORT', 'eighty'],
  ['GHE_HOST', 'https://git.example.com'],
  ['REDIS_URL', 'localhost:hunter2'],
  ['PACEGATE_ROLE', 'worker'],
  ['PACEGATE_CONCURRENCY', '1.5'],
  ['PACEGATE_BENCHMARKS', '*'],
  ['PACEGATE_SANDBOX_PATHS', 'opt/go'],
])('%s=%s is refused by name', (name, value) => {
  const read = () => readSettings({ ...CREDENTIALS, [name]: value })
  expect(read).toThrow(name)
  expect(read).not.toThrow('hunter2')
})

test('a list of repositories matches whole names only', () => {
  const { benchmarks } = readSettings({ ...CREDENTIALS, PACEGATE_BENCHMARKS: 'Acme/Shop, labs/*' })
  const names = ['acme/shop', 'acme/shop2', 'labs/any', 'labs2/any', 'other/shop']
  const listed = names.filter((full) =>
    isListed(benchmarks, { owner: full.split('/')[0], name: full.split('/')[1] }),
  )
  expect(listed).toEqual(['acme/shop', 'labs/any'])
})

test.each(['app/.env.example', 'docs/app.md'])('%s names every variable', (file) => {
  const text = readFileSync(join(PROJECT_ROOT, file), 'utf8')
  expect(Object.keys(VARIABLES.shape).filter((name) => !new RegExp(`\\b${name}\\b`).test(text))).toEqual([])
})

test.each([
  ['a token', 'ghs_hunter2', 'hunter2'],
  ["git's form of a token", btoa('x-access-token:ghs_hunter2'), btoa('ghs_hunter2')],
  ['a JSON web token', 'eyJhbGciOiJSUzI1NiJ9.eyJpc3MiOjd9.hunter2', 'hunter2'],
  ['a password in an address', 'redis://:hunter2@localhost', 'hunter2'],
  ['the private key', PRIVATE_KEY, PRIVATE_KEY.split('\n')[2]],
  ['the webhook secret', CREDENTIALS.WEBHOOK_SECRET, 'quoted'],
])('the log drops %s and stays JSON', (_, secret, telltale) => {
  const lines = []
  const log = createLog(readSettings(CREDENTIALS), { write: (line) => lines.push(line) })
  const err = Object.assign(new Error(`before ${secret} after`), { request: { body: 'payload' } })
  log.error({ err, nested: { secret } }, `message ${secret}`)
  expect(JSON.parse(lines[0]).err.message).toMatch(/^before .*\[redacted\][^]* after$/)
  expect(lines[0]).not.toContain(telltale)
  expect(lines[0]).not.toContain('payload')
})
