import type { Command } from 'commander'
import { answerFormat, printAnswer, wholeNumber, withProgress, type AnswerFlags } from '../inquiry.js'
import { sourceOptions, type SourceFlags } from '../options.js'

interface Flags extends SourceFlags, AnswerFlags {
  metric?: string[]
  limit: number
}

async function hotspots(path: string, flags: Flags): Promise<void> {
  const [{ checkMetrics }, { describeHotspots }, { findHotspots }, { runScan }] = await Promise.all([
    import('../../agent/metric-names.js'),
    import('../../agent/describe.js'),
    import('../../explorer/insight/hotspots.js'),
    import('../../pipeline/scan.js'),
  ])
  const metrics = checkMetrics(flags.metric)
  const { report } = await withProgress(flags, (options) => runScan({ ...options, path }))
  const found = findHotspots(report, { metrics, limit: flags.limit })
  printAnswer(flags, found, describeHotspots(found))
}

export function register(program: Command): void {
  const command = program
    .command('hotspots')
    .description('rank files and functions, and say what drives each rank')
    .argument('[path]', 'a folder or a file', '.')
    .option(
      '--metric <name>',
      'rank by this; repeat it or join names by commas (default: findingScore,estimatedMs,cognitive)',
      (name, earlier: string[] | undefined) => [...(earlier ?? []), name],
    )
    .option('--limit <count>', 'how many files, and how many functions', wholeNumber(1), 10)
    .addOption(answerFormat())
  sourceOptions(command).action(hotspots)
}
