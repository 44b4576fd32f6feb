// Prints a seeded random sample of the warnings and errors of whole scans, with their code, to be read and judged.
import { createHash } from 'node:crypto'
import { basename, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import type { Location } from '../src/model/report.js'
import type { RunResult } from '../src/pipeline/result.js'
import { runScan } from '../src/pipeline/scan.js'

export const usage = 'CLONE... [--count 60] [--seed 1]'

const LINES_BEFORE = 8

async function excerpt({ readSource }: RunResult, { path, startLine }: Location): Promise<string> {
  const lines = (await readSource(path))?.split('\n') ?? []
  const shown = lines.slice(Math.max(0, startLine - 1 - LINES_BEFORE), startLine + 2)
  return shown.map((line) => `    ${line}`).join('\n')
}

export default async function (args: string[]) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { count: { type: 'string', default: '60' }, seed: { type: 'string', default: '1' } },
  })
  const candidates = []
  for (const clone of positionals) {
    const result = await runScan({ path: resolve(clone), cache: false, fast: true })
    const loud = result.report.findings.filter(({ severity }) => severity !== 'note')
    console.log(`${basename(clone)}: ${loud.length} warnings and errors`)
    for (const finding of loud) {
      const rank = createHash('sha256').update(`${values.seed} ${finding.id}`).digest('hex')
      candidates.push({
        rank,
        project: basename(clone),
        finding,
        code: await excerpt(result, finding.locations[0]),
      })
    }
  }
  const sample = candidates.sort((a, b) => a.rank.localeCompare(b.rank)).slice(0, Number(values.count))
  for (const [index, { project, finding, code }] of sample.entries()) {
    const [{ path, startLine }] = finding.locations
    console.log(
      `\n${index + 1}. ${project} ${path}:${startLine} ${finding.severity} ${finding.ruleId}\n${finding.message}\n${code}`,
    )
  }
}
