import { setMaxListeners } from 'node:events'
import type { AddressInfo } from 'node:net'
import type { Logger } from 'pino'
import { Probot, ProbotOctokit } from 'probot'
import { Analyser } from './analysis/analyser.js'
import { openDataFolder, type DataFolder } from './data/folder.js'
import { Store } from './data/store.js'
import { Access } from './github/access.js'
import type { Context } from './jobs/context.js'
import { startWorker } from './jobs/worker.js'
import { library } from './library.js'
import { createLog } from './log.js'
import { EmbeddedQueue } from './queue/embedded.js'
import type { Queue } from './queue/queue.js'
import { startServer } from './server.js'
import { readSettings, type Settings } from './settings.js'
import { stopOnSignals } from './shutdown.js'
import { listen } from './webhooks.js'

function createProbot(settings: Settings, log: Logger): Promise<Probot> {
  const { appId, privateKey, webhookSecret: secret, webhookPath, apiUrl: baseUrl } = settings
  // This client only asks for tokens, which its throttle would limit to one a second.
  const Octokit = ProbotOctokit.defaults((options: object) => ({ ...options, throttle: { enabled: false } }))
  return new Probot({ appId, privateKey, secret, webhookPath, baseUrl, log, Octokit }).ready()
}

async function openQueue(settings: Settings, folder: () => Promise<DataFolder>, log: Logger): Promise<Queue> {
  const { redisUrl: url, appId, leaseMs } = settings
  if (!url) return EmbeddedQueue.open((await folder()).queue, log)
  const { RedisQueue } = await import('./queue/redis.js')
  return RedisQueue.open({ url, appId, leaseMs, log })
}

async function equipWorker(
  parts: Omit<Context, 'store' | 'analyser' | 'hasSandbox'>,
  folder: DataFolder,
): Promise<Context> {
  const { settings, log, signal } = parts
  const analyser = new Analyser(settings, folder.scratch)
  const wantsSandbox = settings.benchmarks.length > 0
  const problem = wantsSandbox ? await analyser.sandboxProblem() : undefined
  if (problem !== undefined) log.warn({ problem }, 'There is no sandbox, so benchmarks will be skipped')
  const store = await Store.open(folder, settings, signal)
  return { ...parts, store, analyser, hasSandbox: wantsSandbox && problem === undefined }
}

async function start(settings: Settings, log: Logger): Promise<void> {
  const { role, appId, apiUrl } = settings
  const stopping = new AbortController()
  setMaxListeners(0, stopping.signal)
  let opened: Promise<DataFolder> | undefined
  const folder = (): Promise<DataFolder> => (opened ??= openDataFolder(settings.dataDirectory))
  const probot = await createProbot(settings, log)
  const queue = await openQueue(settings, folder, log)
  const parts = { settings, log, queue, access: new Access(probot, settings), signal: stopping.signal }
  const worker = role === 'server' ? undefined : await equipWorker(parts, await folder())
  if (role !== 'worker') listen(probot, { queue, appId, log })
  const server = await startServer({ settings, probot, queue, log })
  stopOnSignals({ server, queue, log, stopping, graceMs: settings.shutdownMs })
  if (worker) await startWorker(worker)
  const { port } = server.address() as AddressInfo
  log.info({ port, role, apiUrl, queue: settings.redisUrl ? 'redis' : 'embedded' }, 'Pacegate is ready')
}

export async function main(): Promise<void> {
  let log = createLog({ logLevel: 'info', webhookSecret: undefined })
  const die = (error: unknown): never => {
    if (error instanceof library.PacegateError) log.fatal({ remedy: error.remedy }, error.message)
    else log.fatal({ err: error }, 'Pacegate cannot go on')
    process.exit(2)
  }
  // Node would print the whole error, with any request that it carries.
  process.on('uncaughtException', die)
  try {
    const settings = readSettings(process.env)
    // Git inherits the environment.
    for (const name of ['PRIVATE_KEY', 'WEBHOOK_SECRET', 'REDIS_URL'])
      Reflect.deleteProperty(process.env, name)
    log = createLog(settings)
    await start(settings, log)
  } catch (error) {
    die(error)
  }
}
