import { execFileSync, execSync } from 'node:child_process'
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { DIST, PROJECT_ROOT } from '../support/dist.js'
import { createFolder, createRepo, writeFiles } from '../support/git-repo.js'

/** npm installs a git dependency's own development packages before it packs it. */
const TIMEOUT = 900_000

const CONSUMER = `import { check, PacegateError, scan, type Report } from 'pacegate'

const report: Report = await scan({ path: 'sample', cache: false })
// @ts-expect-error The types are real, not any.
report.gate.status = 'green'
const failure = await check({ cwd: 'sample', cache: false }).catch((error: unknown) => error)
console.log(report.functions[0]?.name, failure instanceof PacegateError)
`

// Settings that `npm test` exports would point the inner npm at this project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|config_(local_)?prefix)/i.test(name)),
)
const shell = (cwd: string, command: string) =>
  execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' })

/** The project as it would be committed now, with the build under test. */
function release() {
  const repo = createRepo()
  const manifests = shell(PROJECT_ROOT, 'git ls-files -z -- "*package.json" :!dist :!fixtures')
    .split('\0')
    .filter(Boolean)
  for (const path of [
    ...manifests,
    'package-lock.json',
    '.npmrc',
    '.gitattributes',
    '.gitignore',
    'LICENSE',
    'action.yml',
    'schemas',
  ]) {
    cpSync(join(PROJECT_ROOT, path), join(repo.dir, path), { recursive: true })
  }
  cpSync(DIST, join(repo.dir, 'dist'), { recursive: true })
  repo.commit()
  return repo.dir
}

const SOURCES = {
  'a tarball': (folder: string) => join(folder, shell(folder, 'npm pack --silent').trim()),
  'a git URL': (folder: string) => `git+${pathToFileURL(folder).href}`,
}

test.each(Object.entries(SOURCES))(
  'installed from %s, the CLI measures and the library has its types',
  (_, specifierOf) => {
    const home = createFolder({ 'package.json': '{ "private": true, "type": "module" }' })
    shell(home, `npm install --no-audit --no-fund --prefer-offline "${specifierOf(release())}"`)

    const project = createRepo({
      'sum.ts': 'export function sum(xs: number[]) {\n  return xs.reduce((a, b) => a + b, 0)\n}\n',
      'pacegate.yml':
        'gate: { latency: 10000%, growth: false }\nbenchmarks: [{ function: sum.ts#sum, args: [ints], budget: 3s }]',
    })
    project.commit()
    project.write({
      'sum.ts': 'export function sum(xs: number[]) {\n  return xs.reduce((a, b) => b + a, 0)\n}\n',
    })
    const report = JSON.parse(
      shell(project.dir, `"${join(home, 'node_modules/.bin/pacegate')}" check --no-cache --format json`),
    )
    expect(report.benchmarks[0].head.points.length).toBeGreaterThan(0)

    writeFiles(home, { 'use.ts': CONSUMER, 'sample/a.py': 'def answer():\n    return 42\n' })
    const node = (...args: string[]) => execFileSync(process.execPath, args, { cwd: home, encoding: 'utf8' })
    node(
      join(PROJECT_ROOT, 'node_modules/typescript/bin/tsc'),
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      'use.ts',
    )
    expect(node('use.js')).toBe('answer true\n')
    expect(node('--print', "require('pacegate/schemas/config.schema.json').title")).toBe('Pacegate config\n')
  },
  TIMEOUT,
)
