import { resolve } from 'node:path'
import { Option, type Command } from 'commander'

export interface SourceFlags {
  config?: string
  cache: boolean
  fast?: boolean
}

export interface OutputFlags {
  format: 'text' | 'json' | 'sarif' | 'markdown'
  out?: string
  verbose?: boolean
}

export function sourceOptions(command: Command): Command {
  return command
    .option('--config <file>', 'the config file (default: pacegate.yml, if there is one)', (file) =>
      resolve(file),
    )
    .option('--no-cache', 'neither read nor write the cache')
    .option('--fast', 'leave out the whole-repository extras (similarity, layout)')
}

export function outputOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--format <format>', 'what standard output carries')
        .choices(['text', 'json', 'sarif', 'markdown'])
        .default('text'),
    )
    .option('--out <dir>', 'also write report.json, report.sarif, summary.md and report.html there')
    .option('--verbose', 'spell out notes, and fold nothing away')
}
