import { Option, type Command } from 'commander'
import { PacegateError } from '../../model/errors.js'
import { outputOptions, sourceOptions, type OutputFlags, type SourceFlags } from '../options.js'

interface Flags extends SourceFlags, OutputFlags {
  agent?: boolean
  fullTree?: boolean
  graph?: boolean
}

async function scan(path: string, flags: Flags): Promise<void> {
  const { agent, out, fullTree, graph } = flags
  if (agent && !out) throw new PacegateError('--agent needs a folder to write to.', 'Add `--out DIR`.')
  const [{ runAndShow }, { runScan }] = await Promise.all([
    import('../run.js'),
    import('../../pipeline/scan.js'),
  ])
  const result = await runAndShow('scan', flags, (options) => runScan({ ...options, path }))
  if (!agent || !out) return
  const { writeAgentBundle } = await import('../../agent/bundle.js')
  await writeAgentBundle(result, out, { fullTree, graph })
}

export function register(program: Command): void {
  const command = program
    .command('scan')
    .description('analyse a whole folder, in git or not; there is no gate')
    .argument('[path]', 'a folder or a file', '.')
  outputOptions(sourceOptions(command))
    .option('--agent', 'with --out, also write a compact set of files for coding agents')
    .addOption(new Option('--full-tree', 'add the full tree to that set').implies({ agent: true }))
    .addOption(new Option('--graph', 'add the dependency graph to that set').implies({ agent: true }))
    .action(scan)
}
