import { join } from 'node:path'
import { PROJECT_ROOT } from '../../test/support/dist.js'
import { createFolder } from '../../test/support/git-repo.js'
import { scenario } from './support/deployment.js'

scenario('it refuses to start without a webhook secret', async (site) => {
  const app = site.launch({ WEBHOOK_SECRET: '' })
  expect(await app.ended).toBe(2)
  expect(app.log).toMatchObject([
    { level: 'fatal', msg: expect.stringContaining('WEBHOOK_SECRET is not set') },
  ])
})

scenario('without credentials it names them, and starts no setup page', async (site) => {
  const app = site.launch({ APP_ID: undefined, PRIVATE_KEY: undefined })
  expect(await app.ended).toBe(2)
  expect(app.log).toMatchObject([
    { msg: expect.stringContaining('APP_ID is not set'), remedy: expect.any(String) },
  ])
})

scenario('it takes only signed, well-formed webhooks, and uses no proxy', async (site) => {
  const keyFile = join(createFolder({ 'key.pem': site.registration.privateKey }), 'key.pem')
  const app = await site.start({
    PRIVATE_KEY: undefined,
    PRIVATE_KEY_PATH: keyFile,
    WEBHOOK_PROXY_URL: site.github.url,
  })
  const pull = site.project.openPull({ 'notes.md': 'Notes\n' })
  const post = (body: string | Buffer) =>
    fetch(`${app.url}/api/github/webhooks`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body,
    })

  expect(await (await fetch(`${app.url}/healthz`)).json()).toEqual({ status: 'ok' })
  expect(await site.sendPull('opened', pull, { secret: 'development' })).toBe(400)
  expect((await post('{}')).status).toBe(400)
  expect((await post(Buffer.alloc(26 * 2 ** 20))).status).toBe(413)
  expect(await site.sendPull('opened', { ...pull, headSha: '--upload-pack' })).toBe(400)
  expect(await site.sendPull('assigned', pull)).toBe(200)
  for (const path of ['/', '/probot', '/probot/setup']) expect((await fetch(app.url + path)).status).toBe(404)

  const second = site.launch()
  expect(await second.ended).toBe(2)
  expect(second.output).toContain('another Pacegate process is using it')

  expect(await app.stop('SIGTERM')).toBe(0)
  expect(app.output).not.toContain('A webhook is queued')
  expect(site.github.requests).toEqual([])
})

scenario(
  'without its Redis it is unhealthy, and refuses webhooks so that they can be redelivered',
  async (site) => {
    const redis = await site.startRedis()
    const app = await site.start({ REDIS_URL: redis.url, PACEGATE_ROLE: 'server' })
    expect((await fetch(`${app.url}/healthz`)).status).toBe(200)
    await redis.stop()
    expect((await fetch(`${app.url}/healthz`)).status).toBe(503)
    expect(await site.sendPull('opened', site.project.openPull({ 'notes.md': 'Notes\n' }))).toBe(500)
  },
)

scenario('a wrong Redis password is named at the start', async (site) => {
  const redis = await site.startRedis()
  const app = site.launch({ REDIS_URL: redis.url.replace('password', 'wrong') })
  expect(await app.ended).toBe(2)
  expect(app.log).toMatchObject([{ msg: expect.stringMatching(/connect to Redis: WRONGPASS/) }])
})

scenario('`npm run app` starts it, and a signal to npm stops it', async (site) => {
  // An empty value keeps out the Redis of a developer's own .env.
  const app = await site
    .launch({ REDIS_URL: '' }, [
      'npm',
      'run',
      'app',
      '--silent',
      '--no-update-notifier',
      '--prefix',
      PROJECT_ROOT,
    ])
    .ready()
  expect(await app.stop('SIGTERM')).toBe(0)
  expect(app.log.at(-1).msg).toBe('Pacegate has stopped')
})
