import { readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { prepareSystem } from '../../scripts/setup/system.js'
import { createFolder } from '../support/git-repo.js'

const DEBIAN = 'ID=debian\n'
const UBUNTU = 'ID=ubuntu\nID_LIKE=debian\n'
const TOOLS = ['git', 'python3', 'javac', 'g++', 'go', 'redis-server', 'bwrap', 'chromium']
const APT = 'apt-get update -qq\napt-get install -y -qq --no-install-recommends'

/** A PATH of nothing but small scripts, so that nothing is installed. Its apt-get brings the missing tools. */
function machineWithout(missing: string[], traits, scripts = {}) {
  const bin = createFolder({ log: '' })
  const log = join(bin, 'log')
  const all = {
    ...Object.fromEntries(TOOLS.map((name) => [missing.includes(name) ? `${name}.new` : name, ''])),
    'apt-get': `echo "apt-get $*" >>${log}\nfor new in ${bin}/*.new; do /bin/cp "$new" "\${new%.new}"; done`,
    sudo: `echo "sudo $1" >>${log}\n[ "$1" = -n ] && shift\nexec "$@"`,
    true: '',
    ...scripts,
  }
  for (const [name, body] of Object.entries(all))
    writeFileSync(join(bin, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 })
  symlinkSync('/usr/bin/env', join(bin, 'env'))
  const say = (line) => writeFileSync(log, `${line}\n`, { flag: 'a' })
  const machine = { arch: 'x64', isRoot: true, hasTerminal: false, env: { PATH: bin }, say, ...traits }
  return { prepare: () => prepareSystem(machine), log: () => readFileSync(log, 'utf8') }
}

;(process.platform === 'win32' ? describe.skip : describe)('the set-up of verify', () => {
  test('does nothing on a machine that has it all', () => {
    const { prepare, log } = machineWithout([], { osRelease: DEBIAN })
    expect(prepare()).toEqual({ warnings: [], needsChromium: false })
    expect(log()).toBe('')
  })

  test('announces and then installs what Debian lacks', () => {
    const { prepare, log } = machineWithout(['go', 'chromium'], { osRelease: DEBIAN })
    expect(prepare()).toEqual({ warnings: [], needsChromium: false })
    expect(log()).toMatch(new RegExp(`^The tests need .*: golang-go chromium\n${APT} golang-go chromium\n$`))
  })

  test("passes over Ubuntu's snap, and uses a sudo that cannot wait for a password", () => {
    const { prepare, log } = machineWithout(
      [],
      { osRelease: UBUNTU, isRoot: false },
      {
        chromium: 'exec /snap/bin/chromium "$@"',
        'dpkg-query': '[ "$2" = libnss3 ] || echo "Status: install ok installed"',
        'apt-get': '',
      },
    )
    expect(prepare()).toEqual({ warnings: [], needsChromium: true })
    expect(log()).toMatch(/sudo apt-get: libnss3\n(sudo -n\n){3}$/)
  })

  test.each([
    [{ sudo: 'exit 1' }, /^sudo .*\n.*apt-get install .* golang-go$/],
    [{ 'apt-get': 'exit 100' }, /^apt-get could not/],
  ])('stops with the command to run when it cannot install: %j', (scripts, message) => {
    expect(machineWithout(['go'], { osRelease: DEBIAN, isRoot: false }, scripts).prepare).toThrow(message)
  })

  test('elsewhere only names what is missing, and a sandbox that cannot start', () => {
    const bwrap = '[ "$1" = --version ]'
    const { prepare, log } = machineWithout(['javac', 'chromium'], { osRelease: 'ID=fedora\n' }, { bwrap })
    expect(prepare().warnings).toEqual([
      expect.stringContaining('javac, Chrome or Chromium'),
      expect.stringContaining('user namespaces'),
    ])
    expect(log()).toBe('')
  })
})
