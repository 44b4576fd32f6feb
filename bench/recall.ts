// Reverses real performance fixes and counts how many of them `check` objects to. See data/README.md.
import { existsSync, readdirSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { basename, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { z } from 'zod'
import { messageOf, PacegateError } from '../src/model/errors.js'
import type { Finding } from '../src/model/report.js'
import { runCheck } from '../src/pipeline/check.js'

export const usage = 'CLONES [LIST.json...] [--repo TEXT] [--language NAME]'

const DATA = fileURLToPath(new URL('data', import.meta.url))
const DEFAULT_LISTS = readdirSync(DATA).flatMap((name) =>
  name.startsWith('real-fixes') ? join(DATA, name) : [],
)

const fixSchema = z.object({
  repo: z.string().regex(/^[\w.-]+\/[\w.-]+$/),
  fix: z.string().regex(/^[0-9a-f]{40}$/),
  language: z.string(),
  kind: z.string(),
  file: z.string(),
  lines: z.tuple([z.int(), z.int()]),
  reach: z.string(),
})

type Fix = z.infer<typeof fixSchema> & { list: string }

interface Outcome {
  verdict: 'hit' | 'miss' | 'failed' | 'no clone'
  detail: string
}

type Row = Fix & Outcome

async function readList(path: string): Promise<Fix[]> {
  try {
    const fixes = z.array(fixSchema).parse(JSON.parse(await readFile(path, 'utf8')))
    return fixes.map((fix) => ({ ...fix, list: basename(path, '.json') }))
  } catch (error) {
    const cause = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error)
    throw new PacegateError(`Cannot read ${path}: ${cause}`, 'The format is in bench/data/README.md.')
  }
}

function distinct(values: string[]): string[] {
  return [...new Set(values)]
}

function classify(findings: Finding[], { file, lines: [first, last] }: Fix): Outcome {
  // A fixed finding's lines are in the other revision, so they say nothing of the span.
  const atSpan = findings.filter(
    ({ status, locations }) =>
      status !== 'fixed' &&
      locations.some(
        ({ path, startLine, endLine }) => path === file && startLine <= last && endLine >= first,
      ),
  )
  const hits = atSpan.filter(({ status, severity }) => status === 'new' && severity !== 'note')
  const describe = (found: Finding[]) =>
    distinct(found.map(({ status, severity, ruleId }) => `${status} ${severity} ${ruleId}`)).join(', ')
  return hits.length > 0
    ? { verdict: 'hit', detail: describe(hits) }
    : { verdict: 'miss', detail: atSpan.length > 0 ? `only ${describe(atSpan)}` : 'no finding there' }
}

async function reverse(fix: Fix, clones: string): Promise<Outcome> {
  const cwd = resolve(join(clones, fix.repo.replace('/', '+')))
  if (!existsSync(cwd)) return { verdict: 'no clone', detail: cwd }
  try {
    const { report } = await runCheck({
      cwd,
      base: fix.fix,
      head: `${fix.fix}^`,
      exactBase: true,
      benchmarks: false,
      // Writes nothing into the clones, and never judges changed rules by stored facts.
      cache: false,
    })
    return classify(report.findings, fix)
  } catch (error) {
    return { verdict: 'failed', detail: messageOf(error).replaceAll('\n', ' ') }
  }
}

function formatRow({ verdict, list, repo, fix, kind, reach, file, lines, detail }: Row): string {
  const place = `${repo}@${fix.slice(0, 8)} ${basename(file)}:${lines.join('-')}`
  return [verdict.padEnd(8), list.padEnd(19), kind.padEnd(16), reach.padEnd(10), place, detail].join('  ')
}

/** A check that failed counts against recall; a missing clone is left out, and shown as such. */
function recallOf(rows: Row[]) {
  const count = (verdict: Row['verdict']) => rows.filter((row) => row.verdict === verdict).length
  const run = rows.length - count('no clone')
  const recall = run === 0 ? 'unknown' : `${Math.round((100 * count('hit')) / run).toString()}%`
  return { hits: count('hit'), run, recall, failed: count('failed'), 'no clone': count('no clone') }
}

function printRecall(rows: Row[], key: 'list' | 'kind' | 'reach'): void {
  const groups = distinct(rows.map((row) => row[key])).map(
    (name) => [name, recallOf(rows.filter((row) => row[key] === name))] as const,
  )
  console.log(`\nRecall by ${key}`)
  console.table({ ...Object.fromEntries(groups), all: recallOf(rows) })
}

async function select(args: string[]): Promise<{ clones: string; fixes: Fix[] }> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { repo: { type: 'string', default: '' }, language: { type: 'string' } },
  })
  const [clones, ...lists] = positionals
  if (clones === undefined || !existsSync(clones)) {
    throw new PacegateError('The folder of clones was not found.', `Arguments: ${usage}`)
  }
  const listed = await Promise.all((lists.length > 0 ? lists : DEFAULT_LISTS).map(readList))
  const fixes = listed
    .flat()
    .filter(({ repo }) => repo.toLowerCase().includes(values.repo.toLowerCase()))
    .filter(({ language }) => values.language === undefined || language === values.language)
  if (fixes.length === 0) throw new PacegateError('No fix matches.', 'Loosen --repo or --language.')
  return { clones, fixes }
}

async function measure(args: string[]): Promise<void> {
  const { clones, fixes } = await select(args)
  const rows: Row[] = []
  for (const fix of fixes) {
    const row = { ...fix, ...(await reverse(fix, clones)) }
    console.log(formatRow(row))
    rows.push(row)
  }
  for (const key of ['list', 'kind', 'reach'] as const) printRecall(rows, key)
  const missing = distinct(rows.filter((row) => row.verdict === 'no clone').map((row) => row.repo))
  if (missing.length > 0) console.log(`\nMissing from ${clones}:`)
  for (const repo of missing) console.log(`  ${repo.replace('/', '+')}  https://github.com/${repo}`)
  if (missing.length > 0 || rows.some((row) => row.verdict === 'failed')) process.exitCode = 1
}

export default async function (args: string[]): Promise<void> {
  try {
    await measure(args)
  } catch (error) {
    if (!(error instanceof PacegateError)) throw error
    console.error(`${error.message}\n${error.remedy}`)
    process.exitCode = 2
  }
}
