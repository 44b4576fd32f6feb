import { existsSync } from 'node:fs'
import { mkdir, mkdtemp } from 'node:fs/promises'
import { extname, join } from 'node:path'
import type { BenchmarkConfig } from '../../model/config.js'
import { BenchmarkFault } from '../fault.js'
import { createRun } from '../process/run.js'
import { RUNTIMES, runtimeOf } from '../runtimes/index.js'
import { onSide, Subject } from '../subject.js'
import type { Checkout } from './checkout.js'

/** However small the budget, a busy machine may hold a call up for this long. */
const LEAST_TIMEOUT_MS = 5000

async function build(
  checkout: Checkout,
  benchmark: BenchmarkConfig,
  head: Checkout,
  notes: Set<string>,
): Promise<Subject> {
  const { path } = benchmark.function
  const runtime = runtimeOf(path)
  if (!runtime) {
    const known = RUNTIMES.map(({ name }) => name).join(', ')
    throw new BenchmarkFault(
      'build',
      `no runtime measures ${extname(path) || 'such'} files. There are runtimes for ${known}`,
    )
  }
  const changedLock = await checkout.provide(runtime, path)
  if (changedLock && checkout.workshop.config.prepare === undefined) {
    notes.add(
      `\`${changedLock}\` differs from the working tree's, so ${checkout.side} ran without the installed dependencies. Set \`prepare\` to install its own.`,
    )
  }
  const inputsFile = benchmark.inputs && join(head.root, benchmark.inputs.path)
  if (!existsSync(join(checkout.root, path))) throw new BenchmarkFault('missing', `there is no file ${path}`)
  if (inputsFile && !existsSync(inputsFile))
    throw new BenchmarkFault('missing', `there is no file ${benchmark.inputs?.path ?? ''}`)

  const { scratch } = checkout.workshop
  const cacheDirectory = join(scratch, 'cache')
  await mkdir(cacheDirectory, { recursive: true })
  const confinement = checkout.confinement
  if (inputsFile) confinement.writable.push(head.root)
  const program = await runtime.build({
    benchmark,
    root: checkout.root,
    userTree: checkout.userTree,
    workingTree: changedLock ? undefined : checkout.userTree,
    inputsFile,
    buildDirectory: await mkdtemp(join(scratch, `${checkout.side}-build-`)),
    cacheDirectory,
    run: createRun(confinement),
    note: (message) => notes.add(message),
  })
  const timeoutMs = Math.max(benchmark.budgetMs, LEAST_TIMEOUT_MS)
  return new Subject(checkout.side, program, confinement, { timeoutMs, warmUpMs: runtime.warmUpMs })
}

/** Builds one side of a benchmark. `head` supplies the `inputs` file. Faults name the side. */
export function buildSubject(
  checkout: Checkout,
  benchmark: BenchmarkConfig,
  head: Checkout,
  notes: Set<string>,
): Promise<Subject> {
  return onSide(checkout.side, build(checkout, benchmark, head, notes))
}
