import { mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseConfig } from '../../src/config/load.js'
import type { BenchmarkConfig, Config } from '../../src/model/config.js'
import { buildSubject } from '../../src/profiler/sides/build.js'
import { Checkout } from '../../src/profiler/sides/checkout.js'
import type { SideName, Subject } from '../../src/profiler/subject.js'

const FIXTURES = fileURLToPath(new URL('../../fixtures', import.meta.url))

export const PAIR_FILES: Record<string, string> = {
  javascript: 'pairs.mjs#',
  python: 'pairs.py#',
  java: 'Pairs.java#Pairs.',
  go: 'pairs.go#',
  cpp: 'pairs.cpp#',
}

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'pacegate-accuracy-')))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

/** Everything is built before the clock starts, instrumented builds too. */
async function build(
  side: SideName,
  directory: string,
  config: Config,
  benchmark: BenchmarkConfig,
): Promise<Subject> {
  const checkout = await Checkout.open(
    side,
    { directory, disposable: false },
    { config, scratch, changedPaths: [] },
  )
  const subject = await buildSubject(checkout, benchmark, checkout, new Set())
  await subject.supports('count')
  return subject
}

async function buildPair(language: string, name: string, variant: string) {
  const folders = { base: 'base', head: variant }
  const text = JSON.stringify({ benchmarks: [{ function: PAIR_FILES[language] + name, args: ['ints'] }] })
  const config = parseConfig(text, 'pacegate.json')
  const [benchmark] = config.benchmarks
  const [base, head] = await Promise.all(
    (['base', 'head'] as const).map((side) =>
      build(side, join(FIXTURES, 'pairs', language, folders[side]), config, benchmark),
    ),
  )
  return { subjects: { base, head }, benchmark }
}

const pairs = new Map<string, ReturnType<typeof buildPair>>()

export function pairOf(language: string, name: string, variant: string): ReturnType<typeof buildPair> {
  const pair = pairs.get(`${language} ${name}`) ?? buildPair(language, name, variant)
  pairs.set(`${language} ${name}`, pair)
  return pair
}

export function catalogueOf(language: string) {
  const read = (...parts: string[]) => readFileSync(join(FIXTURES, 'catalogue', ...parts), 'utf8')
  const classes: Record<string, string> = JSON.parse(read('classes.json'))[language]
  const config = parseConfig(read(language, 'pacegate.yml'), 'pacegate.yml')
  return config.benchmarks.map((benchmark) => ({
    benchmark,
    expected: classes[benchmark.name],
    build: () => build('head', join(FIXTURES, 'catalogue', language), config, benchmark),
  }))
}
