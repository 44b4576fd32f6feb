import { randomUUID } from 'node:crypto'
import { DelayedError, Queue as BullQueue, Worker } from 'bullmq'
import { Redis } from 'ioredis'
import type { Logger } from 'pino'
import { library } from '../library.js'
import { repeat } from '../repeat.js'
import {
  backoffMs,
  MAX_FAILURES,
  REMEMBER_IDS_MS,
  type Handler,
  type Lock,
  type Queue,
  type QueueName,
} from './queue.js'

/** Below the nine seconds after which Probot tells GitHub that a webhook was accepted. */
const COMMAND_TIMEOUT_MS = 5000
const STALL_CHECK_MS = 2000

const IF_OURS = "if redis.call('get', KEYS[1]) ~= ARGV[1] then return 0 end"
const RENEW = `${IF_OURS} return redis.call('pexpire', KEYS[1], ARGV[2])`
const RELEASE = `${IF_OURS} return redis.call('del', KEYS[1])`

interface Options {
  url: string
  appId: number
  /** How long a dead worker keeps its jobs and locks. */
  leaseMs: number
  log: Logger
}

/** BullMQ, shared by any number of servers and workers. */
export class RedisQueue implements Queue {
  private readonly prefix: string
  private readonly queues: Record<QueueName, BullQueue>
  private readonly workers: { worker: Worker; connection: Redis }[] = []

  static async open(options: Options): Promise<RedisQueue> {
    // While Redis is away a webhook must fail, so that GitHub lists it for redelivery.
    const redis = new Redis(options.url, {
      lazyConnect: true,
      enableOfflineQueue: false,
      commandTimeout: COMMAND_TIMEOUT_MS,
    })
    let cause: unknown
    redis.on('error', (error) => (cause = error))
    await redis.connect().catch((error: unknown) => {
      redis.disconnect()
      throw new library.PacegateError(
        `Could not connect to Redis: ${library.messageOf(cause ?? error)}.`,
        'Check REDIS_URL, or leave it out to use the embedded queue.',
      )
    })
    const queue = new RedisQueue(redis, options)
    await Promise.all(Object.values(queue.queues).map((each) => each.waitUntilReady()))
    return queue
  }

  private constructor(
    private readonly redis: Redis,
    private readonly options: Options,
  ) {
    this.prefix = `pacegate:v1:${options.appId}`
    const kept = { age: REMEMBER_IDS_MS / 1000 }
    const defaultJobOptions = {
      attempts: MAX_FAILURES,
      backoff: { type: 'custom' },
      removeOnComplete: kept,
      removeOnFail: kept,
    }
    const open = (name: QueueName): BullQueue =>
      new BullQueue(name, { connection: redis, prefix: this.prefix, defaultJobOptions }).on(
        'error',
        this.report,
      )
    this.queues = { intake: open('intake'), analysis: open('analysis') }
  }

  async add(name: QueueName, id: string, data: object): Promise<void> {
    await this.queues[name].add(name, data, { jobId: `job-${id}` })
  }

  consume(name: QueueName, concurrency: number, handler: Handler): void {
    const { url, leaseMs, log } = this.options
    const connection = new Redis(url, { maxRetriesPerRequest: null }).on('error', () => undefined)
    const worker = new Worker(
      name,
      async (job, token) => {
        const later = await handler(job.data, job.attemptsMade + job.stalledCounter)
        if (!later) return
        await job.moveToDelayed(Date.now() + later.retryInMs, token)
        throw new DelayedError()
      },
      {
        connection,
        prefix: this.prefix,
        concurrency,
        lockDuration: leaseMs,
        stalledInterval: STALL_CHECK_MS,
        // The handler gives up, not the queue: only it can finish the check run.
        maxStalledCount: MAX_FAILURES,
        settings: { backoffStrategy: backoffMs },
      },
    )
    worker.on('error', this.report)
    worker.on('failed', (job, error) => {
      log.error(
        { err: error, job: job?.id?.replace('job-', ''), failures: job?.attemptsMade },
        'A job failed',
      )
    })
    this.workers.push({ worker, connection })
  }

  async tryLock(name: string): Promise<Lock | undefined> {
    const { leaseMs } = this.options
    const [key, holder] = [`${this.prefix}:lock:${name}`, randomUUID()]
    if (!(await this.redis.set(key, holder, 'PX', leaseMs, 'NX'))) return undefined
    const lost = new AbortController()
    let renewedAt = Date.now()
    const stopRenewing = repeat(leaseMs / 3, async () => {
      const answer = await this.redis.eval(RENEW, 1, key, holder, leaseMs).catch(() => undefined)
      if (answer === 1) renewedAt = Date.now()
      else if (answer === 0 || Date.now() - renewedAt > leaseMs) lost.abort()
    })
    const release = async (): Promise<void> => {
      stopRenewing()
      await this.redis.eval(RELEASE, 1, key, holder).catch(this.report)
    }
    return { lost: lost.signal, release }
  }

  async setMark(key: string, value: string, lifetimeMs: number): Promise<void> {
    await this.redis.set(`${this.prefix}:mark:${key}`, value, 'PX', lifetimeMs)
  }

  async readMarks(keys: string[]): Promise<(string | undefined)[]> {
    if (keys.length === 0) return []
    const values = await this.redis.mget(keys.map((key) => `${this.prefix}:mark:${key}`))
    return values.map((value) => value ?? undefined)
  }

  async checkHealth(): Promise<void> {
    await this.redis.ping()
  }

  async drain(): Promise<void> {
    await Promise.all(this.workers.map(({ worker }) => worker.close()))
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.queues).map((queue) => queue.close()))
    for (const { connection } of this.workers) connection.disconnect()
    this.redis.disconnect()
  }

  private readonly report = (error: unknown): void => {
    this.options.log.warn({ err: error }, 'Redis failed')
  }
}
