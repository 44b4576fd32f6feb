import type { RunOptions, RunResult } from '../pipeline/result.js'
import { annotatedPaths, benchmarkDetail } from '../render/terminal/benchmark-detail.js'
import { findingsInFull, renderTerminal, type TerminalOptions } from '../render/terminal/report.js'
import { printable } from '../render/terminal/text.js'
import type { OutputFlags, SourceFlags } from './options.js'
import { coloursOf, print } from './output.js'
import { createProgress } from './progress.js'

type CommandName = TerminalOptions['command']

const MAX_WIDTH = 110

async function readLines({ readSource }: RunResult, paths: string[]): Promise<Map<string, string[]>> {
  const read = async (path: string) => [path, (await readSource(path))?.split('\n') ?? []] as const
  return new Map(await Promise.all([...new Set(paths)].map(read)))
}

async function asText(result: RunResult, command: CommandName, verbose: boolean): Promise<string> {
  const { report } = result
  const places = findingsInFull(report, { command, verbose }).flatMap(({ locations }) =>
    locations.slice(0, 1),
  )
  const detailed = command === 'bench' || verbose ? report.benchmarks : []
  const canvas = {
    colours: coloursOf(process.stdout),
    width: Math.max(40, Math.min(MAX_WIDTH, process.stdout.columns || MAX_WIDTH)),
    sources: await readLines(result, [
      ...places.map(({ path }) => path),
      ...detailed.flatMap(annotatedPaths),
    ]),
  }
  const details = detailed.map((benchmark) => benchmarkDetail(benchmark, canvas))
  return renderTerminal(report, { ...canvas, command, verbose, details })
}

async function render(
  result: RunResult,
  command: CommandName,
  { format, verbose = false }: OutputFlags,
): Promise<string> {
  if (format === 'json') return JSON.stringify(result.report, null, 2)
  if (format === 'sarif')
    return JSON.stringify((await import('../render/sarif/index.js')).renderSarif(result.report), null, 2)
  if (format === 'markdown')
    return (await import('../render/markdown/summary.js')).renderSummary(result.report)
  return asText(result, command, verbose)
}

/** Runs a pipeline with progress, shows its report and sets the exit status. */
export async function runAndShow(
  command: CommandName,
  flags: SourceFlags & OutputFlags,
  pipeline: (options: RunOptions) => Promise<RunResult>,
): Promise<RunResult> {
  const { onProgress, stop } = createProgress()
  const options = { configFile: flags.config, cache: flags.cache, fast: flags.fast, onProgress }
  const result = await pipeline(options).finally(stop)
  print(await render(result, command, flags))
  if (flags.out) {
    const { writeOutputs } = await import('../pipeline/outputs.js')
    const { html } = await writeOutputs(result, flags.out)
    process.stderr.write(`Wrote report.json, report.sarif, summary.md and ${printable(html)}\n`)
  }
  process.exitCode = result.report.gate.status === 'failed' ? 1 : 0
  return result
}
