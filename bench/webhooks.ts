// A burst of webhooks at the app: how fast they are answered, and whether each pull request gets one result.
//   npm run bench -- webhooks [COUNT] [--redis]
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { availableParallelism } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { Worker } from 'node:worker_threads'
import { Deployment } from '../app/test/support/deployment.js'
import type { Pull } from '../test/support/fake-github/repository.js'

const TARGET_P99_MS = 500
const GIVE_UP_MS = 20 * 60_000
/** Brings a payload to about the size of GitHub's. */
const PADDING = 'x'.repeat(25_000)

const SLOW = `def unique(items):
    seen = []
    for item in items:
        if item not in seen:
            seen.append(item)
    return seen
`

function percentile(values: number[], share: number): number {
  return Math.round(values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1])
}

/** On a thread of its own, since the fake GitHub blocks this one whenever it runs git. */
const SENDER = `
const { request } = require('node:http')
const { parentPort, workerData } = require('node:worker_threads')
const send = ({ url, body, ...options }) => new Promise((resolve, reject) => {
  const start = performance.now()
  request(url, { ...options, agent: false }, (response) => {
    response.resume().on('end', () => resolve({ status: response.statusCode, ms: performance.now() - start }))
  }).on('error', reject).end(body)
})
Promise.all(workerData.map(send)).then((answers) => parentPort.postMessage(answers))
`

/** Sends all at once, each on a connection of its own. */
async function burst(site: Deployment, deliveries: Map<Pull, string>) {
  const workerData = [...deliveries].map(([pull, delivery]) => {
    const pull_request = { ...site.project.remote.describePull(pull), body: PADDING }
    return site.webhook('pull_request', { action: 'opened', pull_request }, { delivery })
  })
  const [answers] = await once(new Worker(SENDER, { eval: true, workerData }), 'message')
  const times = answers.map(({ ms }) => ms)
  return {
    accepted: answers.filter(({ status }) => status === 200).length,
    'p50 ms': percentile(times, 0.5),
    'p99 ms': percentile(times, 0.99),
    'max ms': percentile(times, 1),
  }
}

function hasOneResult(site: Deployment, pull: Pull): boolean {
  const runs = site.runsOn(pull.headSha)
  const sarif = site.project.remote.analyses.filter(({ commit }) => commit === pull.headSha)
  const posted = [runs, runs[0]?.annotations ?? [], pull.reviews, pull.inline, pull.comments, sarif]
  return posted.every(({ length }) => length === 1) && runs[0].conclusion === 'success'
}

export default async function (args: string[]) {
  const count = Number(args.find((arg) => /^\d+$/.test(arg)) ?? 200)
  const site = await Deployment.create({ 'README.md': 'Shop\n' })
  try {
    const pulls = Array.from({ length: count }, (_, index) =>
      site.project.openPull({ [`list${index}.py`]: SLOW }, { branch: `change-${index}` }),
    )
    const redis = args.includes('--redis') ? await site.startRedis() : undefined
    const app = await site.start({ LOG_LEVEL: 'info', REDIS_URL: redis?.url })
    await fetch(`${app.url}/healthz`)

    const deliveries = new Map(pulls.map((pull) => [pull, randomUUID()]))
    const start = performance.now()
    const answers = await burst(site, deliveries)
    const finished = () => site.registration.checkRuns.filter(({ status }) => status === 'completed').length
    while (finished() < count && performance.now() - start < GIVE_UP_MS) await sleep(200)
    const seconds = Math.round((performance.now() - start) / 1000)
    const redelivered = await burst(site, deliveries)
    await app.stop('SIGTERM')

    const exactlyOne = pulls.filter((pull) => hasOneResult(site, pull)).length
    const { violations } = site.github
    console.table({ burst: answers, redelivery: redelivered })
    console.table([
      {
        queue: redis ? 'Redis' : 'embedded',
        cores: availableParallelism(),
        'pull requests': count,
        'with exactly one result': exactlyOne,
        'all finished after, s': seconds,
        'invalid requests': violations.length,
      },
    ])
    const isMet = answers.accepted === count && answers['p99 ms'] < TARGET_P99_MS && exactlyOne === count
    if (!isMet || violations.length > 0) {
      console.error(`Missed: every webhook accepted, a p99 under ${TARGET_P99_MS} ms, and one result each.`)
      process.exitCode = 1
    }
  } finally {
    await site.close()
  }
}
