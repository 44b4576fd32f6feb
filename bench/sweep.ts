// Scans many public projects, to find what crashes Pacegate, what it cannot read, and what makes it slow.
import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { sourceReaderOf } from '../src/languages/readers.js'
import { messageOf } from '../src/model/errors.js'
import type { Report } from '../src/model/report.js'
import { distFile } from '../test/support/dist.js'
import { median, timedRun } from './support/timed-run.js'

export const usage = 'CLONES [--repo TEXT] [--verbose]'

/** Times its language's median. */
const SLOWEST_ALLOWED = 4
const PROJECTS: { repo: string; commit: string }[] = JSON.parse(
  readFileSync(new URL('data/sweep.json', import.meta.url), 'utf8'),
)

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0)
const rounded = (number: number) => Number(number.toFixed(1))

function scan(clone: string, commit: string, verbose: boolean) {
  const head = execFileSync('git', ['rev-parse', 'HEAD'], { cwd: clone, encoding: 'utf8' })
  if (!head.startsWith(commit)) console.log(`${clone} is not at ${commit}, so its figures may differ.`)
  const args = [distFile('cli.js'), 'scan', '--no-cache', '--format', 'json']
  const { stdout, seconds } = timedRun({ args, cwd: clone })
  const { files, diagnostics }: Report = JSON.parse(stdout)
  const sources = files.filter(({ path }) => sourceReaderOf(path))
  const lines = new Map<string, number>()
  for (const file of sources) {
    const family = sourceReaderOf(file.path)?.family ?? ''
    lines.set(family, (lines.get(family) ?? 0) + file.lines)
  }
  const saying = (pattern: RegExp) => diagnostics.filter(({ message }) => pattern.test(message))
  const syntaxErrors = saying(/^Syntax error/)
  const faults = saying(/fault in Pacegate/)
  const unread = saying(/^Not analysed:|could not be read/)
  for (const { path, message } of [...faults, ...unread, ...(verbose ? syntaxErrors : [])])
    console.log(`${clone} ${path}: ${message}`)
  return {
    language: [...lines].sort(([, a], [, b]) => b - a)[0][0],
    files: sources.length,
    lines: sum([...lines.values()]),
    faults: faults.length,
    unread: unread.length,
    syntaxErrors: syntaxErrors.length,
    seconds,
  }
}

export default async function (args: string[]) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { repo: { type: 'string', default: '' }, verbose: { type: 'boolean', default: false } },
  })
  const problems: string[] = []
  const scans = PROJECTS.filter(({ repo }) => repo.includes(values.repo)).flatMap(({ repo, commit }) => {
    const clone = join(resolve(positionals[0]), repo.replace('/', '+'))
    try {
      if (existsSync(clone)) return { repo, ...scan(clone, commit, values.verbose) }
      problems.push(`${repo} was not scanned: clone it to ${clone}`)
    } catch (error) {
      problems.push(`${repo} crashed: ${messageOf(error)}`)
    }
    return []
  })
  type Scan = (typeof scans)[number]
  const pace = ({ seconds, lines }: Scan) => (1e6 * seconds) / lines
  const ofLanguage = (language: string) => scans.filter((each) => each.language === language)
  const slowness = (each: Scan) => pace(each) / median(ofLanguage(each.language).map(pace))
  const figures = (group: Scan[]) => {
    const total = (key: Exclude<keyof Scan, 'repo' | 'language'>) => sum(group.map((each) => each[key]))
    return {
      files: total('files'),
      lines: total('lines'),
      'internal faults': total('faults'),
      'not read': total('unread'),
      'syntax errors / 1000': rounded((1000 * total('syntaxErrors')) / total('files')),
      'µs / line': rounded(median(group.map(pace))),
      '× median': rounded(Math.max(...group.map(slowness))),
    }
  }
  console.table(
    Object.fromEntries(scans.map((each) => [each.repo, { language: each.language, ...figures([each]) }])),
  )
  console.log('By language, with the median time and the slowest project:')
  console.table(
    Object.fromEntries(
      scans.map(({ language }) => [
        language,
        { projects: ofLanguage(language).length, ...figures(ofLanguage(language)) },
      ]),
    ),
  )
  for (const each of scans) {
    if (each.faults > 0) problems.push(`${each.repo} met an internal fault`)
    if (slowness(each) > SLOWEST_ALLOWED)
      problems.push(`${each.repo} is over ${SLOWEST_ALLOWED} times the median`)
  }
  console.log(
    problems.join('\n') ||
      `No crash in ${scans.length} projects, and none is over ${SLOWEST_ALLOWED} times the median.`,
  )
  if (problems.length > 0) process.exitCode = 1
}
