import { InvalidArgumentError, Option } from 'commander'
import type { RunOptions } from '../pipeline/result.js'
import { printableLines } from '../render/terminal/text.js'
import type { SourceFlags } from './options.js'
import { print } from './output.js'
import { createProgress } from './progress.js'

// What the commands that answer questions about code share: hotspots, explain, serve and mcp.

export interface AnswerFlags {
  format: 'text' | 'json'
}

export function answerFormat(): Option {
  return new Option('--format <format>', 'what standard output carries')
    .choices(['text', 'json'])
    .default('text')
}

export function wholeNumber(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
    throw new InvalidArgumentError(
      `Give a whole number from ${least} ${most === Infinity ? 'up' : `to ${most}`}.`,
    )
  }
}

export function runOptionsOf({ config, cache, fast }: SourceFlags): RunOptions {
  return { configFile: config, cache, fast }
}

export async function withProgress<Result>(
  flags: SourceFlags,
  work: (options: RunOptions) => Promise<Result>,
): Promise<Result> {
  const { onProgress, stop } = createProgress()
  return work({ ...runOptionsOf(flags), onProgress }).finally(stop)
}

export function printAnswer({ format }: AnswerFlags, data: object, text: string): void {
  print(
    format === 'json'
      ? JSON.stringify({ schemaVersion: 1, ...data }, null, 2)
      : printableLines(text).join('\n'),
  )
}
