import { execFileSync } from 'node:child_process'
import { appendFileSync, cpSync, readFileSync, statSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { parseArgs } from 'node:util'
import type { Report } from '../src/model/report.js'
import { distFile, PROJECT_ROOT } from '../test/support/dist.js'
import { createFolder, createRepo } from '../test/support/git-repo.js'
import { installPeers } from './support/peers.js'
import { inTurns, timedRun, type Run } from './support/timed-run.js'

export const usage = 'CLONE [--base HEAD~5] [--rounds 3] [--only cold,change,file,scale]'

const SCRIPT = /\.[cm]?[jt]sx?$/
const COPIES = 10

/** Long enough for every rule to have work. */
const ADDED = `
export function added(items, wanted) {
  const found = []
  for (const item of items) {
    if (item.isActive && wanted.includes(item.id)) found.push(item.name.trim())
  }
  return found.sort()
}
`

interface Setting {
  clone: string
  base: string
  rounds: number
  peers: ReturnType<typeof installPeers>
}

const git = (cwd: string, ...args: string[]) =>
  execFileSync('git', args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 })
const pathsOf = (cwd: string, ...args: string[]) =>
  git(cwd, ...args, '-z')
    .split('\0')
    .slice(0, -1)

function pacegate(cwd: string, cache: string, ...args: string[]) {
  return timedRun({
    args: [distFile('cli.js'), ...args, '--format', 'json'],
    cwd,
    env: { PACEGATE_CACHE_DIR: cache },
  })
}

const coldScan = (cwd: string) => pacegate(cwd, createFolder(), 'scan')

function row(measure: string, ours: number, theirs: number, unit: string, limit?: number) {
  const ratio = ours / theirs
  const shown = (value: number) => `${Number(value.toPrecision(3))} ${unit}`
  const target = limit === undefined ? {} : { limit, met: ratio <= limit }
  return {
    measure,
    pacegate: shown(ours),
    against: shown(theirs),
    ratio: Number(ratio.toFixed(2)),
    ...target,
  }
}

function cold({ clone, rounds, peers }: Setting) {
  const { ours, fallow, eslint } = inTurns(rounds, {
    ours: () => coldScan(clone),
    fallow: () => timedRun(peers.fallow(clone, '--no-cache')),
    eslint: () => timedRun(peers.eslint(clone)),
  })
  return [
    row('cold scan / fallow', ours.seconds, fallow.seconds, 's', 1.5),
    row('cold scan / ESLint with sonarjs', ours.seconds, eslint.seconds, 's'),
    row('cold scan, peak memory / 1 GB', ours.megabytes, 1000, 'MB', 1),
  ]
}

/** Each round starts from a cache that has seen only the base, as a run with a baseline does. */
function checkFrom(clone: string, base: string): () => Run {
  const seenBase = createFolder()
  pacegate(clone, seenBase, 'check', '--no-bench', '--base', base, '--head', base)
  return () => {
    const cache = createFolder()
    cpSync(seenBase, cache, { recursive: true })
    return pacegate(clone, cache, 'check', '--no-bench', '--base', base)
  }
}

function change({ clone, base, rounds, peers }: Setting) {
  const cache = createFolder()
  const again = () => pacegate(clone, cache, 'check', '--no-bench', '--base', base)
  const audit = () => timedRun(peers.fallow(clone, 'audit', '--base', base))
  again()
  audit()
  const times = inTurns(rounds, { first: checkFrom(clone, base), again, audit })
  const size = `${pathsOf(clone, 'diff', '--name-only', base).length} files`
  return [
    row(
      `check of ${size}, base cached / warm fallow audit`,
      times.first.seconds,
      times.audit.seconds,
      's',
      1,
    ),
    row(`the same check again / warm fallow audit`, times.again.seconds, times.audit.seconds, 's', 1),
  ]
}

function file({ clone, rounds }: Setting) {
  const scripts = pathsOf(clone, 'ls-files').filter((path) => SCRIPT.test(path))
  const bySize = scripts.sort((a, b) => statSync(join(clone, a)).size - statSync(join(clone, b)).size)
  const edited = bySize[bySize.length >> 1]
  const check = checkFrom(clone, 'HEAD')
  appendFileSync(join(clone, edited), ADDED)
  const { ours, parser } = inTurns(rounds, {
    ours: check,
    parser: () => timedRun({ args: ['--print', "require('ts-morph').ts.version"], cwd: PROJECT_ROOT }),
  })
  git(clone, 'restore', '--', edited)
  return [
    row('check of one file / starting Node and loading ts-morph', ours.seconds, parser.seconds, 's', 1.5),
  ]
}

/** Each copy's scripts get a comment of their own, or identical blobs would be parsed only once. */
function multiplied(clone: string): string {
  const repo = createRepo()
  const paths = pathsOf(clone, 'ls-files').filter((path) =>
    statSync(join(clone, path), { throwIfNoEntry: false })?.isFile(),
  )
  for (let copy = 0; copy < COPIES; copy++) {
    for (const path of paths) {
      const mark = Buffer.from(SCRIPT.test(path) ? `\n// copy ${copy}\n` : '')
      repo.write({ [`copy${copy}/${path}`]: Buffer.concat([readFileSync(join(clone, path)), mark]) })
    }
  }
  repo.commit()
  return repo.dir
}

async function scale({ clone, rounds }: Setting) {
  const large = multiplied(clone)
  const { one, ten } = inTurns(rounds, { one: () => coldScan(clone), ten: () => coldScan(large) })
  const { runBaseline } = await import(pathToFileURL(distFile('host.js')).href)
  const { report, baseline }: { report: Report; baseline: Uint8Array } = await runBaseline({
    cwd: large,
    head: 'HEAD',
    cache: false,
  })
  const lines = report.files.reduce((sum, { path, lines }) => sum + (SCRIPT.test(path) ? lines : 0), 0)
  return [
    row('ten times the size, time', ten.seconds, one.seconds, 's', 12),
    row('ten times the size, peak memory', ten.megabytes, one.megabytes, 'MB', 12),
    row('baseline per million lines / 20 MB', baseline.length / lines, 20, 'MB', 1),
  ]
}

/** The built CLI beside fallow and ESLint on a TypeScript project. The clone itself is only read. */
export default async function (args: string[]) {
  const parts = { cold, change, file, scale }
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      base: { type: 'string', default: 'HEAD~5' },
      rounds: { type: 'string', default: '3' },
      only: { type: 'string', default: Object.keys(parts).join() },
    },
  })
  const clone = createFolder()
  git(clone, 'clone', '--quiet', '--shared', resolve(positionals[0]), '.')
  const base = git(clone, 'rev-parse', values.base).trim()
  const setting = { clone, base, rounds: Number(values.rounds), peers: installPeers() }
  console.log(
    `Medians of ${setting.rounds}; Node ${process.versions.node}, ${availableParallelism()} cores; ${setting.peers.versions}`,
  )
  for (const [name, measure] of Object.entries(parts)) {
    if (values.only.split(',').includes(name)) console.table(await measure(setting))
  }
}
