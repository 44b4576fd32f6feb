import type { Command } from 'commander'
import { PacegateError } from '../../model/errors.js'
import type { RunResult } from '../../pipeline/result.js'
import { answerFormat, printAnswer, withProgress, type AnswerFlags } from '../inquiry.js'
import { sourceOptions, type SourceFlags } from '../options.js'

interface Flags extends SourceFlags, AnswerFlags {
  base?: string
  report?: string
}

async function run(subject: string, flags: Flags): Promise<void> {
  const { describeExplanation, explain } = await import('../../agent/explain.js')
  const { base, report } = flags
  const cwd = process.cwd()
  const explanation = await withProgress(flags, (options) => {
    let scanned: Promise<RunResult> | undefined
    const scan = () =>
      (scanned ??= import('../../pipeline/scan.js').then(({ runScan }) => runScan({ ...options, path: cwd })))
    const check = async () =>
      (await import('../../pipeline/check.js')).runCheck({ ...options, cwd, base, benchmarks: false })
    // Outside git, or without a default branch, there is just no comparison to look in.
    const checkIfPossible = () =>
      check().catch((error: unknown) => {
        if (error instanceof PacegateError) return undefined
        throw error
      })
    const saved = (file: string) => async () =>
      (await import('../../agent/saved-report.js')).readSavedReport(file, cwd)
    const findingSources = report ? [saved(report)] : base ? [check] : [scan, checkIfPossible]
    return explain(subject, { cwd, scan, findingSources })
  })
  printAnswer(flags, explanation, describeExplanation(explanation))
}

export function register(program: Command): void {
  const command = program
    .command('explain')
    .description('explain a file, a rule or a finding')
    .argument('<subject>', "a file's path, a rule's id, or a finding's id or the start of one")
    .option('--base <ref>', 'look for the finding in a comparison with this ref')
    .option('--report <file>', 'look for the finding in this report.json')
    .addOption(answerFormat())
  sourceOptions(command).action(run)
}
