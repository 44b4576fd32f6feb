import { spawnSync } from 'node:child_process'

export interface Run {
  seconds: number
  megabytes: number
}

export interface Launch {
  args: string[]
  cwd: string
  node?: string
  env?: Record<string, string>
}

const REPORT_MEMORY = `data:text/javascript,process.on('exit',()=>process.stderr.write('\\nmaxRSS '+process.resourceUsage().maxRSS))`

/** Runs a Node program to its end. Status 1 only means that it found something. */
export function timedRun({ args, cwd, node = process.execPath, env }: Launch): Run & { stdout: string } {
  const started = performance.now()
  const { status, signal, stdout, stderr } = spawnSync(node, ['--import', REPORT_MEMORY, ...args], {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
  })
  const seconds = (performance.now() - started) / 1000
  if ((status !== 0 && status !== 1) || !stdout) {
    throw new Error(`${args.join(' ')} ended with ${status ?? signal}: ${stderr.slice(-2000)}`)
  }
  return { seconds, megabytes: Number([...stderr.matchAll(/^maxRSS (\d+)/gm)].at(-1)?.[1]) / 1024, stdout }
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

/** The contenders take turns, so that a change in the machine's load meets them all. */
export function inTurns<Name extends string>(
  rounds: number,
  contenders: Record<Name, () => Run>,
): Record<Name, Run> {
  const runs = Object.entries<() => Run>(contenders).map(([name, run]) => ({
    name,
    run,
    results: [] as Run[],
  }))
  for (let round = 0; round < rounds; round++) for (const { run, results } of runs) results.push(run())
  const medians = runs.map(({ name, results }) => [
    name,
    {
      seconds: median(results.map(({ seconds }) => seconds)),
      megabytes: median(results.map(({ megabytes }) => megabytes)),
    },
  ])
  return Object.fromEntries(medians)
}
