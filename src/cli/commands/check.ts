import type { Command } from 'commander'
import { outputOptions, sourceOptions, type OutputFlags, type SourceFlags } from '../options.js'

interface Flags extends SourceFlags, OutputFlags {
  base?: string
  head?: string
  bench: boolean
}

export function register(program: Command): void {
  const command = program
    .command('check')
    .description('compare a change with its merge-base, and fail if it makes the code slower')
    .option('--base <ref>', 'the branch or commit to compare with (default: the default branch)')
    .option('--head <ref>', 'the commit to judge (default: the working tree, untracked files included)')
    .option('--no-bench', 'static analysis only')
  outputOptions(sourceOptions(command)).action(async (flags: Flags) => {
    const [{ runAndShow }, { runCheck }] = await Promise.all([
      import('../run.js'),
      import('../../pipeline/check.js'),
    ])
    const { base, head, bench } = flags
    await runAndShow('check', flags, (options) =>
      runCheck({ ...options, cwd: process.cwd(), base, head, benchmarks: bench }),
    )
  })
}
