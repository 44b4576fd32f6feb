import { Command } from 'commander'
import { docsUrl, TOOL } from '../model/tool.js'
import { register as bench } from './commands/bench.js'
import { register as check } from './commands/check.js'
import { register as explain } from './commands/explain.js'
import { register as hotspots } from './commands/hotspots.js'
import { register as init } from './commands/init.js'
import { register as mcp } from './commands/mcp.js'
import { register as scan } from './commands/scan.js'
import { register as serve } from './commands/serve.js'

const COMMANDS = [check, scan, bench, init, hotspots, explain, serve, mcp]

export function createProgram(): Command {
  const program = new Command('pacegate')
    .description('Stops slow code at review.')
    .version(TOOL.version)
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText(
      'after',
      `\nExit status: 0 the gate did not fail, 1 it failed, 2 could not run.\nManual: ${docsUrl('cli.md')}`,
    )
    .exitOverride()
  for (const register of COMMANDS) register(program)
  return program
}
