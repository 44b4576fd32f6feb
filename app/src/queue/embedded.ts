import { setTimeout as sleep } from 'node:timers/promises'
import type { Logger } from 'pino'
import { repeat } from '../repeat.js'
import { Journal, type Entry } from './journal.js'
import {
  backoffMs,
  MAX_FAILURES,
  REMEMBER_IDS_MS,
  type Handler,
  type Lock,
  type Queue,
  type QueueName,
} from './queue.js'

const TIDY_EVERY_MS = 3_600_000

interface Line {
  ready: Entry[]
  running: Set<Promise<void>>
  consumer?: { concurrency: number; handler: Handler }
}

/** The queue of a single process, kept in its data folder. */
export class EmbeddedQueue implements Queue {
  private readonly lines: Record<QueueName, Line> = {
    intake: { ready: [], running: new Set() },
    analysis: { ready: [], running: new Set() },
  }
  private readonly adding = new Map<string, Promise<void>>()
  private readonly locks = new Set<string>()
  private readonly marks = new Map<string, { value: string; expiresAt: number }>()
  private readonly stopTidying = repeat(TIDY_EVERY_MS, () => this.tidy())
  private isDraining = false

  static async open(directory: string, log: Logger): Promise<EmbeddedQueue> {
    const queue = new EmbeddedQueue(new Journal(directory), log)
    for (const entry of await queue.journal.open(log)) queue.offer(entry)
    await queue.tidy()
    return queue
  }

  private constructor(
    private readonly journal: Journal,
    private readonly log: Logger,
  ) {}

  async add(queue: QueueName, id: string, data: object): Promise<void> {
    const key = `${queue}/${id}`
    const entry = { queue, id, data, addedAt: Date.now(), failures: 0 }
    if (!this.adding.has(key) && !this.journal.has(entry)) {
      const stored = this.journal.save(entry).then(() => this.offer(entry))
      this.adding.set(
        key,
        stored.finally(() => this.adding.delete(key)),
      )
    }
    await this.adding.get(key)
  }

  consume(name: QueueName, concurrency: number, handler: Handler): void {
    this.lines[name].consumer = { concurrency, handler }
    this.startJobs(this.lines[name])
  }

  tryLock(key: string): Promise<Lock | undefined> {
    if (this.locks.has(key)) return Promise.resolve(undefined)
    this.locks.add(key)
    const release = (): Promise<void> => Promise.resolve(void this.locks.delete(key))
    return Promise.resolve({ lost: new AbortController().signal, release })
  }

  setMark(key: string, value: string, lifetimeMs: number): Promise<void> {
    this.marks.set(key, { value, expiresAt: Date.now() + lifetimeMs })
    return Promise.resolve()
  }

  readMarks(keys: string[]): Promise<(string | undefined)[]> {
    return Promise.resolve(keys.map((key) => this.marks.get(key)?.value))
  }

  checkHealth(): Promise<void> {
    return this.journal.checkWritable()
  }

  async drain(): Promise<void> {
    this.isDraining = true
    await Promise.all(Object.values(this.lines).flatMap(({ running }) => [...running]))
  }

  async close(): Promise<void> {
    this.stopTidying()
    await Promise.allSettled(this.adding.values())
  }

  private offer(entry: Entry): void {
    this.lines[entry.queue].ready.push(entry)
    this.startJobs(this.lines[entry.queue])
  }

  private offerAfter(delayMs: number, entry: Entry): void {
    void sleep(delayMs, undefined, { ref: false }).then(() => this.offer(entry))
  }

  private startJobs(line: Line): void {
    const { ready, running, consumer } = line
    while (consumer && !this.isDraining && running.size < consumer.concurrency) {
      const entry = ready.shift()
      if (!entry) return
      const attempt: Promise<void> = this.attempt(entry, consumer.handler).finally(() => {
        running.delete(attempt)
        this.startJobs(line)
      })
      running.add(attempt)
    }
  }

  private async attempt(entry: Entry, handler: Handler): Promise<void> {
    const failed = { ...entry, failures: entry.failures + 1 }
    try {
      // Stored as a failure beforehand, so that a job which kills the process cannot do so for ever.
      await this.journal.save(failed)
      const later = entry.failures < MAX_FAILURES && (await handler(entry.data, entry.failures))
      if (later) {
        await this.journal.save(entry)
        this.offerAfter(later.retryInMs, entry)
      } else {
        await this.journal.finish(entry)
      }
    } catch (error) {
      this.log.error({ err: error, job: entry.id, failures: failed.failures }, 'A job failed')
      this.offerAfter(backoffMs(failed.failures), failed)
    }
  }

  private async tidy(): Promise<void> {
    for (const [key, { expiresAt }] of this.marks) if (expiresAt < Date.now()) this.marks.delete(key)
    await this.journal.forgetBefore(Date.now() - REMEMBER_IDS_MS)
  }
}
