import fc from 'fast-check'
import { renderTerminal } from '../../src/render/terminal/report.js'
import { coloursFor } from '../../src/render/terminal/text.js'

function reportWith(text: string) {
  const location = { path: text, startLine: 1, endLine: 1, label: text }
  const finding = {
    ruleId: 'io-in-loop',
    severity: 'error',
    title: text,
    message: text,
    locations: [location, location],
  }
  const metrics = { name: text, path: text, startLine: 1, cognitive: 1, cyclomatic: 1, growth: text }
  return {
    head: { commit: null },
    summary: { filesScanned: 1, functionsScanned: 1, findings: { fixed: 1 } },
    files: [{ path: text }],
    functions: [{ ...metrics, base: { ...metrics, cognitive: 0 } }],
    findings: ['new', 'fixed'].map((status) => ({
      ...finding,
      status,
      recommendation: { text, example: text },
    })),
    benchmarks: [{ name: text, verdict: 'failed', reason: text }],
    gate: { status: 'failed', reasons: [text] },
    diagnostics: [{ path: text, message: text }],
    loosened: [text],
  }
}

test('text from a repository cannot control a terminal or command a runner', () => {
  const pieces = fc.constantFrom(
    '\u001B[2J',
    '\u009B',
    '\r',
    '\n',
    '\b',
    '\u202E',
    ':',
    '::error::',
    '##[group]',
    ' ',
    'word'.repeat(9),
  )
  fc.assert(
    fc.property(fc.array(pieces, { minLength: 1 }), (parts) => {
      const text = parts.join('')
      const options = {
        command: 'check',
        verbose: false,
        colours: coloursFor(false),
        width: 60,
        sources: new Map([[text, [text]]]),
      }
      for (const line of renderTerminal(reportWith(text), options).split('\n')) {
        expect(line).not.toMatch(/[\p{Cc}\p{Bidi_Control}]|^\s*::|##\[/u)
      }
    }),
    { seed: 3, numRuns: 300 },
  )
})
