// The built product under what the system can do to it: signals, and a cap on its address space.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { runCliJson } from '../support/cli.js'
import { distFile } from '../support/dist.js'
import { createFolder, createRepo } from '../support/git-repo.js'
import { SCAN_IN_LOOP } from '../support/sources.js'

/** Starts `check`, and signals it once `marker` exists. Gives the status that a shell would show. */
async function interrupt(signal, { repo, marker, nodeArgs = [] }) {
  const temporary = createFolder()
  const child = spawn(process.execPath, [...nodeArgs, distFile('cli.js'), 'check', '--no-cache'], {
    cwd: repo.dir,
    env: { ...process.env, TMPDIR: temporary },
    stdio: 'ignore',
  })
  const ended = once(child, 'exit')
  while (!existsSync(marker) && child.exitCode === null) await sleep(20)
  child.kill(signal)
  const [code, killedBy] = await ended
  const status = code ?? { SIGINT: 130, SIGTERM: 143 }[killedBy]
  return { status, left: readdirSync(temporary).filter((name) => name.startsWith('pacegate')) }
}

describe.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
])('%s', (signal, status) => {
  test('ends a run whose analysis never gives the thread back', async () => {
    const repo = createRepo({ 'unique.py': '' })
    repo.commit()
    repo.write({ 'unique.py': SCAN_IN_LOOP })
    const marker = join(createFolder(), 'stuck')
    const hang = `import { writeFileSync } from 'node:fs'
      WebAssembly.instantiate = () => { writeFileSync(${JSON.stringify(marker)}, ''); for (;;); }`
    const nodeArgs = ['--import', `data:text/javascript,${encodeURIComponent(hang)}`]
    expect(await interrupt(signal, { repo, marker, nodeArgs })).toEqual({ status, left: [] })
  })

  test('ends a benchmark that never returns, and removes its checkout', async () => {
    const marker = join(createFolder(), 'pid')
    const spin = `import { renameSync, writeFileSync } from 'node:fs'
      const marker = ${JSON.stringify(marker)}
      export function spin() {
        writeFileSync(marker + process.pid, String(process.pid))
        renameSync(marker + process.pid, marker)
        for (;;);
      }`
    const repo = createRepo({
      'spin.mjs': spin,
      'pacegate.yml': 'benchmarks: [{ function: spin.mjs#spin, args: [ints] }]',
    })
    repo.commit()
    repo.write({ 'spin.mjs': `${spin}\n// Changed.\n` })
    expect(await interrupt(signal, { repo, marker })).toEqual({ status, left: [] })
    expect(existsSync(`/proc/${readFileSync(marker, 'utf8')}`)).toBe(false)
  })
})

describe('under `ulimit -v`', () => {
  const capped = (args, env) =>
    spawnSync('sh', ['-c', 'ulimit -v 8388608 && exec "$@"', 'sh', process.execPath, ...args], {
      env: { ...process.env, ...env },
      encoding: 'utf8',
    })

  test('the command line reads Python, and keeps its exit status', () => {
    const path = createFolder({ 'unique.py': SCAN_IN_LOOP })
    const { stdout } = capped([distFile('cli.js'), 'scan', path, '--no-cache', '--format', 'json'])
    expect(JSON.parse(stdout)).toMatchObject({ diagnostics: [], findings: [{ ruleId: 'quadratic-scan' }] })
    expect(capped([distFile('cli.js'), 'scan', join(path, 'missing')]).status).toBe(2)
  })

  test('the library names the cause and the cure, and the cache does not repeat it', async () => {
    const repo = createRepo({ 'unique.py': SCAN_IN_LOOP })
    repo.commit()
    const env = { PACEGATE_CACHE_DIR: createFolder() }
    const program = `import { check } from '${pathToFileURL(distFile('index.js'))}'
      WebAssembly.Memory = function () { throw new RangeError('could not allocate memory') }
      console.log(JSON.stringify((await check({ cwd: ${JSON.stringify(repo.dir)} })).diagnostics))`
    expect(JSON.parse(capped(['--input-type=module', '--eval', program], env).stdout)).toEqual([
      {
        path: 'unique.py',
        message: expect.stringMatching(/could not allocate memory.*ulimit -v.*--disable-wasm-trap-handler/),
      },
    ])
    const { report } = await runCliJson(['check'], { cwd: repo.dir, env })
    expect([report.diagnostics, report.findings.length]).toEqual([[], 1])
  })
})
