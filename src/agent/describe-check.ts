import type { ExplorerInput } from '../explorer/input.js'
import { mostImportantFirst } from '../explorer/insight/findings.js'
import type { Benchmark } from '../model/report.js'
import { formatChange } from '../model/units.js'
import { NOTHING_CHECKED, passedUnseen } from '../render/coverage.js'
import { describeFinding, excerptOf, findingHeadline, listSection } from './describe.js'

const MAX_IN_FULL = 10

/** A comparison for an agent: the verdict, the worst new findings in full, and one line for each other thing. */
export async function describeCheck(input: ExplorerInput): Promise<string> {
  const { gate, summary, findings, benchmarks, diagnostics, loosened = [] } = input.report
  const fresh = mostImportantFirst(findings.filter(({ status }) => status === 'new'))
  const inFull = fresh.filter(({ severity }) => severity !== 'note').slice(0, MAX_IN_FULL)
  const details = await Promise.all(
    inFull.map(async (each) => describeFinding(each, await excerptOf(each, input))),
  )
  return [
    `Gate: ${gate.status}${passedUnseen(input.report) ? `, but ${NOTHING_CHECKED}` : ''}. Findings: ${summary.findings.new} new, ${summary.findings.fixed} fixed, ${summary.findings.existing} there before.`,
    listSection('Reasons', gate.reasons),
    listSection('The change loosens the check', loosened),
    listSection('Benchmarks', benchmarks.map(benchmarkLine)),
    details,
    listSection('Other new findings', fresh.slice(inFull.length).map(findingHeadline)),
    listSection('Fixed', findings.filter(({ status }) => status === 'fixed').map(findingHeadline)),
    listSection(
      'Skipped or degraded',
      diagnostics.map(({ path, message }) => (path ? `${path}: ${message}` : message)),
    ),
  ]
    .flat()
    .join('\n\n')
}

function benchmarkLine({ name, verdict, latency, base, head, reason }: Benchmark): string {
  const change =
    latency &&
    `${formatChange(latency.ratio)} (${formatChange(latency.low)} to ${formatChange(latency.high)})`
  const growth = [base, head].flatMap((side) => (side ? (side.growth.class ?? 'undecided') : [])).join(' to ')
  return `${name}: ${[verdict, change, growth, reason].filter(Boolean).join(', ')}`
}
