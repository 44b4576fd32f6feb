import { posix } from 'node:path'
import type { Family } from '../model/facts.js'
import { DEFAULT_HOME } from '../model/tool.js'
import { scalar } from './config-file.js'

export interface WorkflowOptions {
  branch: string
  /** The folder that Pacegate runs in; empty for the root. */
  folder: string
  /** The languages of the benchmarks. */
  families: ReadonlySet<Family>
  has(path: string): boolean
}

function step(action: string, inputs: Record<string, string> = {}): string[] {
  const lines = Object.entries(inputs).map(([name, value]) => `    ${name}: ${value}`)
  return [`- uses: ${action}`, ...(lines.length > 0 ? ['  with:', ...lines] : [])]
}

function setUpSteps(options: WorkflowOptions): string[] {
  /** The project's own version where a file pins it. */
  const version = (tool: string, files: string[], otherwise: string) => {
    const file = files
      .flatMap((name) => [posix.join(options.folder, name), name])
      .find((path) => options.has(path))
    return file ? { [`${tool}-version-file`]: scalar(file) } : { [`${tool}-version`]: otherwise }
  }
  const steps: Record<Family, string[]> = {
    javascript: step('actions/setup-node@v6', version('node', ['.nvmrc', '.node-version'], 'lts/*')),
    python: step('actions/setup-python@v6', version('python', ['.python-version'], "'3.x'")),
    java: step('actions/setup-java@v5', {
      distribution: 'temurin',
      ...version('java', ['.java-version'], "'21'"),
    }),
    go: step('actions/setup-go@v6', version('go', ['go.mod'], 'stable')),
    cpp: ['# C and C++ need no set-up step: this runner has g++.'],
  }
  return [...options.families].sort().flatMap((family) => steps[family])
}

export function workflowText(options: WorkflowOptions): string {
  const { branch, folder } = options
  const steps = [
    ...step('actions/checkout@v7', {
      'persist-credentials': 'false # benchmarks run the code of the pull request',
    }),
    ...setUpSteps(options),
    ...step(
      `${DEFAULT_HOME.repository}@${DEFAULT_HOME.ref} # the repository that hosts Pacegate`,
      folder ? { 'working-directory': scalar(folder) } : {},
    ),
  ]
  return `name: ${scalar(folder ? `Pacegate (${folder})` : 'Pacegate')}

on:
  push: # keeps the baseline that makes pull requests fast
    branches:
      - ${scalar(branch)}
  pull_request:
    types: [opened, synchronize, reopened, labeled, unlabeled]
  merge_group:

concurrency: # a pull request's newest run replaces its others; no other run is cancelled
  group: \${{ github.workflow }}-\${{ github.event.pull_request.number || github.run_id }}
  cancel-in-progress: true

permissions:
  contents: read
  actions: read # to download the baseline
  pull-requests: write # to comment
  security-events: write # to upload to Code Scanning

jobs:
  pacegate:
    runs-on: ubuntu-latest
    steps:
${steps.map((line) => `      ${line}`).join('\n')}
`
}
