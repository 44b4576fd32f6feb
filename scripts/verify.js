// All that CI checks, from a fresh clone.
import { spawnSync } from 'node:child_process'
import { ROOT } from './build/project.js'

function run(command) {
  console.log(`\n> ${command}`)
  return spawnSync(command, { cwd: ROOT, shell: true, stdio: 'inherit' }).status === 0
}

const INSTALL = ['npm ci --no-audit --no-fund', 'node scripts/install-node24.js']
const CHECKS = ['npm run lint', 'npm run typecheck', 'npm run build -- --check', 'npm test']

if (!INSTALL.every(run)) process.exit(1)

// Every check runs, so that one attempt shows all that is wrong.
const failed = CHECKS.filter((command) => !run(command))
console.log(failed.length > 0 ? `\nFailed: ${failed.join(', ')}` : '\nAll checks passed.')
process.exitCode = failed.length > 0 ? 1 : 0
