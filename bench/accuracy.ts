// How often the profiler is right, on cases with a known answer.
// npm run bench -- accuracy [--parts equivalent,plus20,plus10,quadratic,catalogue] [--runtimes go,cpp]
//                           [--runs N] [--load both|idle|busy] [--verbose]
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { availableParallelism, cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { markdownTable } from 'markdown-table'
import { messageOf } from '../src/model/errors.js'
import { classNamed } from '../src/profiler/growth/classes.js'
import { measureAlone, measureBoth, type Outcome } from '../src/profiler/measure.js'
import { catalogueOf, PAIR_FILES, pairOf } from './accuracy/subjects.js'

interface Settings {
  runtimes: string[]
  runs?: number
  load: string
  verbose: boolean
}

interface Trial {
  runtime: string
  busy: boolean
  result: string
  seconds: number
}

const byVerdict = ({ verdict }: Outcome) => verdict
const byGrowth = ({ growthChange }: Outcome) => (growthChange?.kind === 'rise' ? 'caught' : 'missed')

/** `runs` is for each runtime. */
const COMPARISONS = {
  equivalent: {
    functions: ['distinct', 'checksum'],
    runs: 40,
    threshold: 0.1,
    judge: byVerdict,
    target: 'no `regressed`',
  },
  plus20: {
    functions: ['distinct20', 'checksum20'],
    runs: 20,
    threshold: 0.1,
    judge: byVerdict,
    target: '95% `regressed` at a 10% threshold',
  },
  plus10: {
    functions: ['distinct10', 'checksum10'],
    runs: 20,
    threshold: 0.05,
    judge: byVerdict,
    target: '90% `regressed` at a 5% threshold',
  },
  quadratic: { functions: ['unique'], runs: 10, threshold: 0.1, judge: byGrowth, target: 'all caught' },
}

/** Streams through memory as well as spinning, and ends when this process does. */
const BUSY = `
  const data = new Float64Array(4e6)
  process.stdin.on('end', () => process.exit()).resume()
  process.stdout.write('busy')
  ;(function spin() { for (let i = 0; i < data.length; i++) data[i] += Math.sqrt(i); setImmediate(spin) })()`

async function trial(
  runtime: string,
  index: number,
  { load }: Settings,
  work: () => Promise<string>,
): Promise<Trial> {
  const busy = load === 'busy' || (load === 'both' && index % 2 === 1)
  const neighbour = busy ? spawn(process.execPath, ['-e', BUSY]) : undefined
  if (neighbour) await once(neighbour.stdout, 'data')
  const start = performance.now()
  const result = await work().catch((error: unknown) => {
    console.error(`${runtime}: ${messageOf(error)}`)
    return 'failed'
  })
  neighbour?.kill()
  return { runtime, busy, result, seconds: (performance.now() - start) / 1000 }
}

async function compare(part: keyof typeof COMPARISONS, settings: Settings): Promise<Trial[]> {
  const { functions, runs, threshold, judge } = COMPARISONS[part]
  const trials: Trial[] = []
  for (const runtime of settings.runtimes) {
    for (let run = 0; run < (settings.runs ?? runs); run++) {
      const name = functions[Math.floor(run / 2) % functions.length]
      const { subjects, benchmark } = await pairOf(
        runtime,
        name,
        part === 'equivalent' ? 'rewritten' : 'slower',
      )
      const measure = async () => {
        const outcome = await measureBoth(
          subjects,
          benchmark,
          { threshold, benchmarks: 1, growthGates: true },
          new Set(),
        )
        if (settings.verbose)
          console.error(
            runtime,
            name,
            outcome.verdict,
            JSON.stringify([outcome.latency, outcome.growthChange]),
          )
        return judge(outcome)
      }
      trials.push(await trial(runtime, run, settings, measure))
    }
  }
  return trials
}

async function classifyCatalogue(settings: Settings): Promise<Trial[]> {
  const trials: Trial[] = []
  for (const runtime of settings.runtimes) {
    for (const { benchmark, expected, build } of catalogueOf(runtime)) {
      const subject = await build()
      const measure = async () => {
        const { growth, points } = await measureAlone(subject, benchmark, new Set())
        if (growth.class === expected) return 'exact'
        console.error(
          `${runtime} ${benchmark.name}: ${expected} read as ${growth.class ?? `one of [${growth.candidates.join(', ')}]`}`,
        )
        if (settings.verbose) console.error(JSON.stringify(points))
        const [found, known] = [classNamed(growth.class), classNamed(expected)]
        if (!found || !known) return 'undecided'
        return Math.abs(found.degree - known.degree) >= 1 ? 'wrong by a degree' : 'near'
      }
      // Once idle and once busy.
      for (let run = 0; run < (settings.runs ?? 2); run++) {
        trials.push(await trial(runtime, settings.runs === 1 ? trials.length : run, settings, measure))
      }
    }
  }
  return trials
}

function medianSeconds(trials: Trial[]): string {
  const sorted = trials.map(({ seconds }) => seconds).sort((a, b) => a - b)
  return `${sorted[Math.floor(sorted.length / 2)].toFixed(1)} s`
}

function print(title: string, trials: Trial[]): void {
  const results = [...new Set(trials.map(({ result }) => result))].sort()
  const groups = [...new Set(trials.map(({ runtime }) => runtime))]
    .map((runtime): [string, Trial[]] => [runtime, trials.filter((one) => one.runtime === runtime)])
    .concat([
      ['idle', trials.filter(({ busy }) => !busy)],
      ['busy', trials.filter(({ busy }) => busy)],
      ['all', trials],
    ])
  const rows = groups
    .filter(([, group]) => group.length > 0)
    .map(([name, group]) => [
      name,
      String(group.length),
      ...results.map((result) => String(group.filter((one) => one.result === result).length)),
      medianSeconds(group),
    ])
  console.log(`### ${title}\n\n${markdownTable([['', 'runs', ...results, 'median time'], ...rows])}\n`)
}

function chosen(list: string | undefined, known: string[]): string[] {
  const names = list?.split(',') ?? known
  const unknown = names.find((name) => !known.includes(name))
  if (unknown !== undefined) throw new Error(`There is no "${unknown}". Choose from: ${known.join(', ')}.`)
  return names
}

export default async function (args: string[]) {
  const text = { type: 'string' } as const
  const { values } = parseArgs({
    args,
    options: { parts: text, runtimes: text, runs: text, load: text, verbose: { type: 'boolean' } },
  })
  const settings: Settings = {
    runtimes: chosen(values.runtimes, Object.keys(PAIR_FILES)),
    runs: values.runs === undefined ? undefined : Math.max(1, Number(values.runs) || 1),
    load: chosen(values.load, ['both', 'idle', 'busy'])[0],
    verbose: values.verbose ?? false,
  }
  console.log(
    `${availableParallelism()} cores, ${cpus()[0]?.model ?? 'unknown processor'}, Node ${process.version}\n`,
  )
  const compared: Trial[] = []
  for (const part of chosen(values.parts, [...Object.keys(COMPARISONS), 'catalogue'])) {
    if (part === 'catalogue') {
      print('catalogue (target: 90% exact, none wrong by a degree)', await classifyCatalogue(settings))
      continue
    }
    const name = part as keyof typeof COMPARISONS
    const trials = await compare(name, settings)
    print(`${name} (target: ${COMPARISONS[name].target})`, trials)
    compared.push(...trials)
  }
  if (compared.length > 0)
    console.log(`Median comparison, builds aside: ${medianSeconds(compared)} (target: at most 10 s)`)
}
