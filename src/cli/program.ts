import { Command } from 'commander'
import { docsUrl, TOOL } from '../model/tool.js'
import { register as bench } from './commands/bench.js'
import { register as check } from './commands/check.js'
import { register as scan } from './commands/scan.js'

const COMMANDS = [check, scan, bench]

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
