// All that CI checks, from a fresh clone.
import { exec, spawnSync } from 'node:child_process'
import { ROOT } from './build/project.js'
import { unpackChromium } from './setup/chromium.js'
import { prepareSystem, SetupError, thisMachine } from './setup/system.js'

function run(command) {
  console.log(`\n> ${command}`)
  return spawnSync(command, { cwd: ROOT, shell: true, stdio: 'inherit' }).status === 0
}

/** Shows the output only at the end, so that several can run side by side. */
function runQuietly(command) {
  return new Promise((resolve) => {
    exec(command, { cwd: ROOT, maxBuffer: 2 ** 26 }, (error, stdout, stderr) => {
      console.log(`\n> ${command}\n${stdout}${stderr}`)
      resolve(!error)
    })
  })
}

function prepareOrExit() {
  try {
    return prepareSystem(thisMachine())
  } catch (error) {
    if (!(error instanceof SetupError)) throw error
    console.error(error.message)
    process.exit(1)
  }
}

const INSTALL = ['npm ci --no-audit --no-fund', 'node scripts/install-node24.js']
const STATIC_CHECKS = ['npm run lint', 'npm run typecheck', 'npm run build -- --check']

const { warnings, needsChromium } = prepareOrExit()
for (const warning of warnings) console.warn(warning)
if (!INSTALL.every(run)) process.exit(1)
if (needsChromium) unpackChromium()

// Every check runs, so that one attempt shows all that is wrong.
const passed = await Promise.all(STATIC_CHECKS.map(runQuietly))
const failed = STATIC_CHECKS.filter((_, index) => !passed[index])
if (!run('npm test')) failed.push('npm test')
if (failed.includes('npm test')) for (const warning of warnings) console.warn(`\n${warning}`)
console.log(failed.length > 0 ? `\nFailed: ${failed.join(', ')}` : '\nAll checks passed.')
process.exitCode = failed.length > 0 ? 1 : 0
