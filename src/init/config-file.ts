import { posix } from 'node:path'
import { stringify } from 'yaml'
import { defaultConfig } from '../config/load.js'
import { docsUrl } from '../model/tool.js'
import type { Proposal } from './proposals.js'

const EXAMPLE = ['- name: unique', '  function: src/unique.ts#unique', '  args: [ints]']

/** One line of YAML, whatever the text holds. */
export function scalar(text: string): string {
  const plain = stringify(text, { lineWidth: 0 }).trimEnd()
  return plain.includes('\n') ? JSON.stringify(text) : plain
}

export function configText(proposals: Proposal[], folder: string): string {
  const { gate } = defaultConfig()
  const entry = ({ name, path, symbol, args }: Proposal) => [
    `- name: ${scalar(name)}`,
    `  function: ${scalar(`${posix.relative(`/${folder}`, `/${path}`)}#${symbol}`)}`,
    `  args: [${args.map((arg) => (typeof arg === 'string' ? arg : `{ value: ${JSON.stringify(arg.value)} }`)).join(', ')}]`,
  ]
  const entries = proposals.flatMap((proposal) =>
    proposal.needs
      ? [
          `# Needs ${scalar(proposal.needs)}. Install that in the workflow first.`,
          ...entry(proposal).map((line) => `# ${line}`),
        ]
      : entry(proposal),
  )
  const isActive = proposals.some(({ needs }) => !needs)
  const benchmarks = entries.length > 0 ? entries : EXAMPLE.map((line) => `# ${line}`)

  return `# Every key is optional: ${docsUrl('configuration.md')}

# The files to report on. By default, all but tests, migrations, and generated or vendored code.
# include: ['src/**']
# exclude: ['src/legacy/**']

# A rule can be error, warning, note or off.
# rules:
#   quadratic-scan: error

# Your own calls that are queries or requests, as patterns for receiver.method.
# io:
#   database: ['.*Dao\\.(load|store).*']
#   external: ['billingClient\\..*']

gate:
  findings: ${gate.findings} # fail on new findings of: error, warning or never
  latency: ${Math.round(gate.latency * 100)}% # fail when a benchmark is surely slower, by more than this
  growth: ${String(gate.growth)} # fail when a benchmark surely grows faster with its input

# Runs in a side's checkout before measuring, when its dependencies are not installed.
# prepare: npm ci

# Functions to measure on base and head. Keep those whose speed matters, and try them with \`pacegate bench\`.
# Generators: n, ints, floats, strings, text, records, matrix, or a fixed { value: 42 }.
${isActive ? '' : '# '}benchmarks:
${benchmarks.map((line) => `  ${line}`).join('\n')}
`
}
