import type { Command } from 'commander'
import { runOptionsOf } from '../inquiry.js'
import { sourceOptions, type SourceFlags } from '../options.js'

async function mcp(path: string, flags: SourceFlags): Promise<void> {
  const { serveMcp } = await import('../../agent/mcp.js')
  await serveMcp(path, runOptionsOf(flags))
}

export function register(program: Command): void {
  const command = program
    .command('mcp')
    .description('serve check, hotspots and explain to a coding agent, over standard input and output')
    .argument('[path]', "the project's folder", '.')
  sourceOptions(command).action(mcp)
}
