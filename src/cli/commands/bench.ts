import type { Command } from 'commander'
import { outputOptions, sourceOptions, type OutputFlags, type SourceFlags } from '../options.js'

export function register(program: Command): void {
  const command = program
    .command('bench')
    .description('measure the configured functions in the working tree')
    .argument('[name...]', 'the benchmarks to run (default: all)')
  outputOptions(sourceOptions(command)).action(async (names: string[], flags: SourceFlags & OutputFlags) => {
    const [{ runAndShow }, { runBench }] = await Promise.all([
      import('../run.js'),
      import('../../pipeline/bench.js'),
    ])
    await runAndShow('bench', flags, (options) => runBench({ ...options, cwd: process.cwd(), names }))
  })
}
