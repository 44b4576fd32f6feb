import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { parseConfig } from '../../src/config/load.js'
import { createRun } from '../../src/profiler/process/run.js'
import { runtimeOf } from '../../src/profiler/runtimes/index.js'
import { Session } from '../../src/profiler/session.js'
import { createFolder, type Files } from './git-repo.js'

const cacheDirectory = createFolder()
const sessions: Session[] = []

afterEach(() => Promise.all(sessions.splice(0).map((session) => session.close())))

/** Builds one benchmark of a project with the real toolchain. `headInputs` is head's `inputs` file. */
export async function buildBenchmark(files: Files, settings: object, headInputs?: string) {
  const root = createFolder(files)
  const listFiles = () => readdirSync(root, { recursive: true }).sort()
  const before = listFiles()
  const [benchmark] = parseConfig(
    JSON.stringify({ benchmarks: [{ name: 'it', ...settings }] }),
    'pacegate.json',
  ).benchmarks
  const buildDirectory = createFolder()
  const confinement = { writable: [root, buildDirectory, cacheDirectory] }
  const notes: string[] = []
  const inputsFile = headInputs
    ? join(createFolder({ inputs: headInputs }), 'inputs')
    : benchmark.inputs && join(root, benchmark.inputs.path)
  const program = await runtimeOf(benchmark.function.path).build({
    benchmark,
    root,
    inputsFile,
    buildDirectory,
    cacheDirectory,
    run: createRun(confinement),
    note: (message) => notes.push(message),
  })

  return {
    async open(mode: 'time' | 'count' | 'profile' = 'time') {
      const launch = await program.launch(mode)
      expect(notes).toEqual([])
      expect(listFiles()).toEqual(before)
      const session = await Session.open(launch, confinement)
      sessions.push(session)
      return session
    },
  }
}

export async function openBenchmark(files: Files, settings: object, headInputs?: string) {
  return (await buildBenchmark(files, settings, headInputs)).open()
}

/** The exponent with which each line's steps grow from n = 500 to 2,000, by `path:line`. */
export async function lineExponents(session: Session): Promise<Record<string, number>> {
  const small = await session.count(500)
  const large = await session.count(2000)
  return Object.fromEntries(
    large.map(({ path, line, amount }) => {
      const before = small.find((row) => row.path === path && row.line === line)
      return [`${path}:${line}`, Math.log(amount / (before?.amount ?? amount)) / Math.log(4)]
    }),
  )
}

export async function quadraticLines(session: Session): Promise<string[]> {
  const exponents = await lineExponents(session)
  return Object.keys(exponents)
    .filter((place) => exponents[place] > 1.7)
    .sort()
}

/** One of each generator, in several orders, and a constant. */
export const EVERY_GENERATOR = [
  'ints',
  { type: 'ints', order: 'alternating' },
  { type: 'floats', order: 'equal' },
  { type: 'strings', order: 'descending' },
  'text',
  { type: 'records', order: 'ascending' },
  'matrix',
  'n',
  { value: 'é x' },
]

/**
 * What docs/harness-protocol.md makes of those at n = 4: all ints, then of the others the first float, the first
 * string, the text, the first record's id, name and group, the matrix's last key, n and the constant.
 */
export const EVERY_VALUE = (() => {
  const keys = (position, count = 4, range = 400) => {
    let state = 1000003 * (position + 1) + 12345
    return Array.from({ length: count }, () => (state = (state * 48271) % 2147483647) % range)
  }
  const word = (key) =>
    [...key.toString(26).padStart(7, '0')]
      .map((digit) => String.fromCharCode(97 + parseInt(digit, 26)))
      .join('')
  const text = keys(4, 4, 31).map((key) => (key < 5 ? '_' : String.fromCharCode(92 + key)))
  const id = Math.min(...keys(5))
  const rest = [
    0.5,
    word(Math.max(...keys(3))),
    text.join(''),
    id,
    word(id),
    id % 10,
    keys(6, 16)[15],
    4,
    'é x',
  ]
  return `74 58 162 136 89 382 189 206 ${rest.join(' ')}`
})()

export async function withoutPath(run: () => Promise<unknown>) {
  const saved = { ...process.env }
  Object.assign(process.env, { PATH: createFolder(), JAVA_HOME: '', CXX: '' })
  try {
    return await run()
  } finally {
    delete process.env.JAVA_HOME
    delete process.env.CXX
    Object.assign(process.env, saved)
  }
}
