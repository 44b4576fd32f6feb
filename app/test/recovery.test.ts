import { randomUUID } from 'node:crypto'
import { PER_ITEM } from '../../test/action/sources.js'
import { createFolder } from '../../test/support/git-repo.js'
import { isFetch, isSummaryPost, scenario, type Deployment } from './support/deployment.js'
import { until } from './support/processes.js'

const SLOW = { 'src/users.ts': PER_ITEM }

async function expectOneResult(site: Deployment, pull) {
  const run = await site.finished(pull.headSha)
  expect(run).toMatchObject({ conclusion: 'failure', annotations: [{ path: 'src/users.ts' }] })
  const sarif = site.project.remote.analyses.filter(({ commit }) => commit === pull.headSha)
  const posted = [site.runsOn(pull.headSha), pull.reviews, pull.inline, pull.comments, sarif]
  expect(posted.map(({ length }) => length)).toEqual([1, 1, 1, 1, 1])
}

scenario(
  'when a worker is killed between its review and its summary, another finishes the job',
  async (site) => {
    const { url: REDIS_URL } = await site.startRedis()
    const worker = { REDIS_URL, PACEGATE_ROLE: 'worker', WEBHOOK_SECRET: undefined }
    await site.start({ REDIS_URL, PACEGATE_ROLE: 'server' })
    const pull = site.project.openPull(SLOW)
    const delivery = randomUUID()
    const send = () => site.sendPull('opened', pull, { delivery })
    expect(await Promise.all([send(), send()])).toEqual([200, 200])

    const summary = site.hold(isSummaryPost)
    const doomed = await site.start({ ...worker, PACEGATE_LEASE_SECONDS: '5' })
    await summary.reached
    await doomed.stop('SIGKILL')
    summary.release({ answer: 'drop' })
    expect(pull.reviews).toHaveLength(1)
    expect(site.runsOn(pull.headSha)).toMatchObject([{ status: 'in_progress' }])

    const survivor = await site.start({ ...worker, PACEGATE_DATA_DIR: createFolder() })
    await site.finished(pull.headSha)
    await send()
    expect(await survivor.stop('SIGTERM')).toBe(0)
    await expectOneResult(site, pull)
  },
)

scenario('the embedded server, killed in the middle of a fetch, goes on after a restart', async (site) => {
  const killed = await site.start()
  const pulls = ['one', 'two'].map((branch) =>
    site.project.openPull({ ...SLOW, [branch]: branch }, { branch }),
  )
  const delivery = randomUUID()
  const fetching = site.hold((request) => isFetch(request) && request.raw.includes('want '))
  await site.sendPull('opened', pulls[0], { delivery })
  await fetching.reached
  await site.sendPull('opened', pulls[1])
  await killed.stop('SIGKILL')
  fetching.release({ answer: 'drop' })

  await site.start()
  await site.sendPull('opened', pulls[0], { delivery })
  for (const pull of pulls) await expectOneResult(site, pull)
})

scenario('a shutdown refuses new webhooks and lets the running job finish', async (site) => {
  const app = await site.start({ PACEGATE_SHUTDOWN_SECONDS: '800' })
  const pull = site.project.openPull(SLOW)
  const fetching = site.hold(isFetch)
  await site.sendPull('opened', pull)
  await fetching.reached
  const ended = app.stop('SIGTERM')
  await app.logged('Pacegate is stopping')
  await until(() => fetch(`${app.url}/healthz`).then(() => false, Boolean))
  fetching.release()
  expect(await ended).toBe(0)
  expect(site.runsOn(pull.headSha)).toMatchObject([{ status: 'completed' }])
  await expectOneResult(site, pull)
})

scenario(
  'a job that outlasts the shutdown goes back into the queue, and keeps its attempts',
  async (site) => {
    const { url: REDIS_URL } = await site.startRedis()
    const app = await site.start({ REDIS_URL, PACEGATE_SHUTDOWN_SECONDS: '0' })
    const pull = site.project.openPull(SLOW)
    const fetching = site.hold(isFetch)
    await site.sendPull('opened', pull)
    await fetching.reached
    expect(await app.stop('SIGINT')).toBe(0)
    fetching.release({ answer: 'drop' })
    await site.start({ REDIS_URL, PACEGATE_ATTEMPTS: '1' })
    await expectOneResult(site, pull)
  },
)

scenario('a job that keeps killing its worker ends in a check run that says so', async (site) => {
  const app = await site.start()
  const pull = site.project.openPull(SLOW)
  const fetching = site.hold(isFetch)
  await site.sendPull('opened', pull)
  await fetching.reached
  await app.stop('SIGKILL')
  fetching.release({ answer: 'drop' })
  await site.start({ PACEGATE_ATTEMPTS: '1' })
  expect(await site.finished(pull.headSha)).toMatchObject({
    conclusion: 'failure',
    output: { title: 'Could not run', summary: expect.stringContaining('its worker stopped') },
  })
})
