import type { Finding, Report } from '../../src/model/report.js'

export const BASE = 'a'.repeat(40)
export const HEAD = 'b'.repeat(40)

export function at(path: string, startLine: number, endLine = startLine, label?: string) {
  return { path, startLine, endLine, ...(label === undefined ? {} : { label }) }
}

export function buildFinding(overrides: Partial<Finding> = {}): Finding {
  return {
    id: 'finding-1',
    ruleId: 'io-in-loop',
    severity: 'error',
    status: 'new',
    title: 'One query per item of `ids`',
    message: '`load` runs `prisma.user.findUnique` once for each of `ids`.',
    locations: [at('src/users.ts', 4)],
    evidence: {},
    recommendation: { text: 'Read all rows with one `findMany`.' },
    ...overrides,
  }
}

/** A comparison whose gate fails if a new error is among the findings. */
export function buildReport(overrides: Partial<Report> = {}): Report {
  const findings = overrides.findings ?? []
  const count = (status: string) => findings.filter((finding) => finding.status === status).length
  const failed = findings.some(({ status, severity }) => status === 'new' && severity === 'error')
  return {
    schemaVersion: 1,
    tool: { name: 'Pacegate', version: '1.0.0' },
    base: { commit: BASE },
    head: { commit: HEAD },
    summary: {
      filesScanned: 3,
      functionsScanned: 7,
      findings: { new: count('new'), existing: count('existing'), fixed: count('fixed') },
      estimatedLatency: { currentMs: 0, optimizedMs: 0 },
    },
    files: [],
    functions: [],
    findings,
    benchmarks: [],
    gate: failed
      ? { status: 'failed', reasons: ['There is a new error.'] }
      : { status: 'passed', reasons: [] },
    diagnostics: [],
    ...overrides,
  }
}
