import { execFileSync } from 'node:child_process'
import { basename, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { messageOf } from '../src/model/errors.js'
import type { Finding, Report } from '../src/model/report.js'
import { distFile } from '../test/support/dist.js'
import { createFolder } from '../test/support/git-repo.js'
import { median, timedRun } from './support/timed-run.js'

export const usage = 'CLONE... [--commits 20] [--findings]'

function comments({ findings }: Report): Finding[] {
  return findings.filter(({ status, severity }) => status === 'new' && severity !== 'note')
}

function replay(cwd: string, count: string, listFindings: boolean) {
  const log = execFileSync(
    'git',
    ['rev-list', '--first-parent', '--parents', '--reverse', `-n${count}`, 'HEAD'],
    { cwd, encoding: 'utf8' },
  )
  const pairs = log
    .split('\n')
    .map((line) => line.split(' '))
    .filter(([, parent]) => parent)
  const env = { PACEGATE_CACHE_DIR: createFolder() }
  const runs = pairs.flatMap(([head, base]) => {
    const label = `${basename(cwd)} ${head.slice(0, 9)}`
    try {
      const args = [
        distFile('cli.js'),
        'check',
        '--no-bench',
        '--base',
        base,
        '--head',
        head,
        '--format',
        'json',
      ]
      const { stdout, seconds } = timedRun({ args, cwd, env })
      const report: Report = JSON.parse(stdout)
      for (const {
        severity,
        ruleId,
        title,
        locations: [place],
      } of listFindings ? comments(report) : []) {
        console.log(`${label} ${severity} ${ruleId} ${place.path}:${place.startLine} ${title}`)
      }
      return { report, seconds }
    } catch (error) {
      console.log(`${label} crashed: ${messageOf(error)}`)
      return []
    }
  })
  const found = runs.flatMap(({ report }) => comments(report))
  const gates = (status: string) => runs.filter(({ report }) => report.gate.status === status).length
  return {
    clone: basename(cwd),
    commits: pairs.length,
    crashes: pairs.length - runs.length,
    errors: found.filter(({ severity }) => severity === 'error').length,
    warnings: found.filter(({ severity }) => severity === 'warning').length,
    'per commit': Number((found.length / runs.length).toFixed(2)),
    failed: gates('failed'),
    incomplete: gates('incomplete'),
    'median s': Number(median(runs.map(({ seconds }) => seconds)).toFixed(2)),
  }
}

/** What the built CLI says of a project's latest commits, each against its parent. The clones are only read. */
export default async function (args: string[]) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { commits: { type: 'string', default: '20' }, findings: { type: 'boolean', default: false } },
  })
  console.table(positionals.map((clone) => replay(resolve(clone), values.commits, values.findings)))
}
