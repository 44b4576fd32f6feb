// Makes a temporary repository from fixtures/demo, commits a slow change on a branch, and checks it.
import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { ROOT } from './build/project.js'

const cli = resolve(process.env.PACEGATE_DIST ?? join(ROOT, 'dist'), 'cli.js')
const cwd = mkdtempSync(join(tmpdir(), 'pacegate-demo-'))
const SETTINGS = [
  'user.name=Demo',
  'user.email=demo@example.com',
  'commit.gpgsign=false',
  'core.autocrlf=false',
]

function git(...args) {
  const settings = SETTINGS.flatMap((setting) => ['-c', setting])
  return execFileSync('git', [...settings, ...args], { cwd, encoding: 'utf8' })
}

function commit(side, message) {
  cpSync(join(ROOT, 'fixtures/demo', side), cwd, { recursive: true })
  git('add', '--all')
  git('commit', '--quiet', '--no-verify', '--message', message)
}

try {
  git('init', '--quiet', '--initial-branch=main')
  commit('base', 'Start the shop')
  git('switch', '--quiet', '--create', 'tidy-up')
  commit('head', 'Tidy up')

  console.log(
    `A change that reads well and runs badly:\n\n${git('diff', '--stat', 'main')}\n$ pacegate check --base main\n`,
  )
  const args = [cli, 'check', '--base', 'main', '--no-cache', ...process.argv.slice(2)]
  const { status } = spawnSync(process.execPath, args, { cwd, stdio: 'inherit' })
  const blocked = status === 1
  console.log(
    blocked
      ? '\nExit status 1: in CI, this would block the merge.'
      : `\nExpected exit status 1, not ${status}.`,
  )
  process.exitCode = blocked ? 0 : 1
} finally {
  rmSync(cwd, { recursive: true, force: true, maxRetries: 3 })
}
