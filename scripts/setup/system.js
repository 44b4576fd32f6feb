// Runs before `npm ci`, so it uses nothing but Node.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { chromiumOnPath, UNPACKED_CHROMIUM_NEEDS } from './chromium.js'

/** What the tests run: a command that succeeds when it works, and its Debian package. */
const TOOLS = [
  ['git --version', 'git'],
  ['python3 --version', 'python3'],
  ['javac -version', 'default-jdk-headless'],
  ['g++ --version', 'g++'],
  ['go version', 'golang-go'],
  ['redis-server --version', 'redis-server'],
  ['bwrap --version', 'bubblewrap'],
]

const NO_NAMESPACES =
  "bubblewrap may not create user namespaces here, so the tests of the app's sandbox will fail. On Ubuntu, " +
  '`sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0` allows it until the next boot; a container must be privileged.'

export class SetupError extends Error {}

export function thisMachine() {
  return {
    osRelease: existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : '',
    arch: process.arch,
    isRoot: process.getuid?.() === 0,
    hasTerminal: Boolean(process.stdin.isTTY),
    env: process.env,
    say: console.log,
  }
}

function attempt(command, { env }, stdio = 'pipe') {
  const [file, ...args] = command.split(' ')
  return spawnSync(file, args, { env, stdio, encoding: 'utf8' })
}

function works(command, machine) {
  return attempt(command, machine).status === 0
}

function isLike(system, { osRelease }) {
  return new RegExp(`^ID(_LIKE)?=.*\\b${system}\\b`, 'm').test(osRelease)
}

function isInstalled(name, machine) {
  return /^Status: .* installed$/m.test(attempt(`dpkg-query --status ${name}`, machine).stdout ?? '')
}

function install(packages, machine) {
  const names = packages.join(' ')
  const commands = ['apt-get update -qq', `apt-get install -y -qq --no-install-recommends ${names}`]
  const byHand = `Run this as root, and then try again:\n  ${commands.join(' && ')}`
  machine.say(
    `The tests need system packages. Installing with ${machine.isRoot ? '' : 'sudo '}apt-get: ${names}`,
  )
  // Without a terminal, sudo could not ask for a password.
  const sudo = machine.isRoot ? '' : `sudo ${machine.hasTerminal ? '' : '-n '}`
  const run = (command) =>
    attempt(`${sudo}env DEBIAN_FRONTEND=noninteractive ${command}`, machine, 'inherit').status === 0
  if (sudo && !run('true')) throw new SetupError(`sudo is missing, or would not run. ${byHand}`)
  // One broken source fails an update that still serves the install.
  if (!commands.map(run).at(-1)) throw new SetupError(`apt-get could not install them. ${byHand}`)
}

/** Installs what it can. Gives what is still amiss, and whether Chromium has to come from npm. */
export function prepareSystem(machine) {
  const isUbuntu = isLike('ubuntu', machine)
  const hasApt = isUbuntu || isLike('debian', machine)
  const lacksBrowser = !chromiumOnPath(machine.env.PATH)
  const needsChromium = lacksBrowser && isUbuntu && machine.arch === 'x64'
  const missingTools = () => TOOLS.filter(([probe]) => !works(probe, machine))
  const packages = [
    ...missingTools().map(([, name]) => name),
    ...(lacksBrowser && !isUbuntu ? ['chromium'] : []),
    ...(needsChromium ? UNPACKED_CHROMIUM_NEEDS.filter((name) => !isInstalled(name, machine)) : []),
  ]
  if (hasApt && packages.length > 0) install(packages, machine)

  const missing = missingTools().map(([probe]) => probe.split(' ')[0])
  if (!needsChromium && !chromiumOnPath(machine.env.PATH)) missing.push('Chrome or Chromium (not as a snap)')
  const warnings = []
  if (missing.length > 0) warnings.push(`Not found on PATH, and needed by some tests: ${missing.join(', ')}.`)
  if (!missing.includes('bwrap') && !works('bwrap --unshare-all --unshare-user --ro-bind / / true', machine))
    warnings.push(NO_NAMESPACES)
  return { warnings, needsChromium }
}
