import { availableParallelism } from 'node:os'
import { setImmediate } from 'node:timers/promises'
import { Worker } from 'node:worker_threads'
import { distPath, isBundled } from '../assets/paths.js'
import { answer, type ParseAnswer, type ParseJob } from './read-file.js'

/** A worker loads its own parser and warms it up, which this much source repays. */
const BYTES_PER_WORKER = 1_500_000
const MAX_WORKERS = 5
const BATCH_BYTES = 48_000
/** Enough to keep a worker busy while this thread parses a batch of its own. */
const BATCHES_IN_FLIGHT = 4

interface PoolOptions {
  sourceBytes: number
  signal: AbortSignal | undefined
  onReading(key: string, reading: ParseAnswer): void
}

class ParseWorker {
  private readonly thread: Worker
  private readonly waiting: ((readings: ParseAnswer[] | undefined) => void)[] = []
  private alive = true

  constructor() {
    this.thread = new Worker(distPath('parse-worker.js'), {
      execArgv: [],
      // Syntax trees die young; room for a few of them spares most collections.
      resourceLimits: { maxYoungGenerationSizeMb: 96 },
    })
    this.thread.on('message', (readings: ParseAnswer[]) => this.waiting.shift()?.(readings))
    this.thread.on('error', () => undefined)
    this.thread.on('exit', () => {
      this.alive = false
      for (const resolve of this.waiting.splice(0)) resolve(undefined)
    })
  }

  /** Undefined when the worker has died. */
  async parse(jobs: ParseJob[]): Promise<ParseAnswer[] | undefined> {
    if (!this.alive) return undefined
    this.thread.postMessage(jobs)
    return new Promise((resolve) => this.waiting.push(resolve))
  }

  stop(): void {
    void this.thread.terminate()
  }
}

function workerCount(sourceBytes: number): number {
  if (!isBundled) return 0
  const wanted = Number.parseInt(process.env.PACEGATE_THREADS ?? '')
  if (wanted >= 1) return wanted - 1
  return Math.min(
    availableParallelism() - 1,
    Math.floor(Math.sqrt(sourceBytes / BYTES_PER_WORKER)),
    MAX_WORKERS,
  )
}

async function* batchesOf(jobs: AsyncIterable<ParseJob>): AsyncGenerator<ParseJob[]> {
  let batch: ParseJob[] = []
  let bytes = 0
  for await (const job of jobs) {
    batch.push(job)
    bytes += job.bytes.length
    if (bytes < BATCH_BYTES) continue
    yield batch
    batch = []
    bytes = 0
  }
  if (batch.length > 0) yield batch
}

/** Parses on this thread and, when there is enough to do, on workers beside it. */
export async function parseAll(jobs: AsyncIterable<ParseJob>, options: PoolOptions): Promise<void> {
  const workers = Array.from({ length: workerCount(options.sourceBytes) }, () => new ParseWorker())
  const batches = batchesOf(jobs)
  const drain = async (worker?: ParseWorker) => {
    for await (const batch of batches) {
      options.signal?.throwIfAborted()
      const readings = await worker?.parse(batch)
      for (const [index, job] of batch.entries())
        options.onReading(job.key, readings?.[index] ?? (await answer(job)))
      // Lets the workers' answers and git's output in.
      if (!readings) await setImmediate()
    }
  }
  try {
    const lanes = workers.flatMap((worker) => Array.from({ length: BATCHES_IN_FLIGHT }, () => drain(worker)))
    await Promise.all([...lanes, drain()])
  } finally {
    for (const worker of workers) worker.stop()
  }
}
