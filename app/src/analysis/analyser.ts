import { copyFile, mkdtemp } from 'node:fs/promises'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { removeFolder } from '../data/files.js'
import type { RepositoryData } from '../data/store.js'
import { FinalFailure } from '../jobs/endings.js'
import { DIST, library } from '../library.js'
import type { Settings } from '../settings.js'
import { Slots } from '../slots.js'
import { runWithinLimits } from './limits.js'
import type { Analysed, Answer, CheckTask, Paths, Task } from './request.js'
import { sandboxed } from './sandbox.js'

const SCRIPT = fileURLToPath(new URL('process.mjs', import.meta.url))
const PROBE_LIMITS = { timeLimitMs: 60_000, memoryLimitMb: 1024 }

interface Source {
  data: RepositoryData
  mirror: string
  signal: AbortSignal
}

interface Run {
  task: Task
  paths: Omit<Paths, 'dist'>
  sandbox?: { prepareHasNetwork: boolean }
  signal?: AbortSignal
}

async function copyBaseline(file: string | undefined, job: string): Promise<void> {
  // Without one the analysis only takes longer.
  if (file) await copyFile(file, join(job, 'previous')).catch(() => undefined)
}

function resultOf({ analysed, failure }: Answer): Analysed {
  if (analysed) return analysed
  if (failure?.remedy) throw new FinalFailure(failure.message, failure.remedy)
  throw Object.assign(new Error(failure?.message), { stack: failure?.stack })
}

/** Runs each analysis in a process of its own, a few at a time. */
export class Analyser {
  private readonly slots: Slots

  constructor(
    private readonly settings: Settings,
    private readonly scratch: string,
  ) {
    this.slots = new Slots(settings.concurrency)
  }

  /** A check that may measure has the worker to itself, since other analyses would disturb its timings. */
  check(task: CheckTask, { data, mirror, signal }: Source, prepareHasNetwork: boolean): Promise<Analysed> {
    const measures = task.benchmarks === true
    const analyse = async (job: string): Promise<Analysed> => {
      await copyBaseline(data.baselines.fileOf(task.base), job)
      // What a sandboxed run writes is never read by another run, so it gets no cache.
      const place = measures
        ? { paths: { mirror, job }, sandbox: { prepareHasNetwork } }
        : { paths: { mirror, job, cache: data.cacheDirectory } }
      return resultOf(await this.run({ task, signal, ...place }))
    }
    return this.slots.run(() => this.inJobFolder(analyse), { size: measures ? this.slots.total : 1, signal })
  }

  /** Analyses a whole commit and stores its baseline. */
  baseline(head: string, { data, mirror, signal }: Source): Promise<Analysed> {
    const { baselines } = data
    const analyse = async (job: string): Promise<Analysed> => {
      await copyBaseline((await baselines.files())[0], job)
      const paths = { mirror, job, cache: data.cacheDirectory }
      const analysed = resultOf(await this.run({ task: { kind: 'baseline', head }, paths, signal }))
      await baselines.store(head, join(job, 'baseline'))
      return analysed
    }
    return this.slots.run(() => this.inJobFolder(analyse), { signal })
  }

  /** Tries both layers of the sandbox, and says why they do not work, if they do not. */
  async sandboxProblem(): Promise<string | undefined> {
    if (process.platform !== 'linux') return 'bubblewrap needs Linux'
    const probe = (job: string): Promise<Answer> =>
      this.run(
        { task: { kind: 'probe' }, paths: { mirror: job, job }, sandbox: { prepareHasNetwork: false } },
        PROBE_LIMITS,
      )
    try {
      return (await this.inJobFolder(probe)).failure?.message
    } catch (error) {
      const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT'
      return isMissing ? 'bubblewrap is not installed' : library.messageOf(error)
    }
  }

  private async inJobFolder<Result>(work: (job: string) => Promise<Result>): Promise<Result> {
    const job = await mkdtemp(join(this.scratch, 'job-'))
    return work(job).finally(() => removeFolder(job))
  }

  private async run(run: Run, limits: typeof PROBE_LIMITS = this.settings): Promise<Answer> {
    const { settings } = this
    const paths = { ...run.paths, dist: DIST }
    const network = run.sandbox?.prepareHasNetwork ?? false
    const env = { ...library.scrubEnvironment(process.env, { network }), HOME: paths.job, TMPDIR: paths.job }
    const nodeOptions = [`--max-old-space-size=${limits.memoryLimitMb}`]
    const { launch, ...request } = run.sandbox
      ? await sandboxed({ settings, script: SCRIPT, paths, env, ...run.sandbox }, nodeOptions)
      : { launch: { file: process.execPath, args: [...nodeOptions, SCRIPT], env }, paths }
    const input = JSON.stringify({ task: run.task, ...request })
    return JSON.parse(await runWithinLimits(launch, input, limits, run.signal)) as Answer
  }
}
