import { execFileSync } from 'node:child_process'
import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { findPython, interpreterIn } from '../../src/profiler/runtimes/python/interpreter.js'
import { BRIEF, changedRepo, check, configOf } from './projects.js'

const DIFFERENT = expect.arrayContaining([expect.stringContaining('return different results')])
const only = async (repo, options) => (await check(repo, options)).benchmarks[0]
const listing = (repo) =>
  readdirSync(repo.dir, { recursive: true }).filter((path) => !path.startsWith('.git'))

const APP = {
  '.gitignore': 'node_modules\n',
  'package.json': '{}',
  'package-lock.json': '1',
  'a.js': "const dep = require('dep')\nexports.f = () => dep",
  'node_modules/dep/index.js': 'module.exports = 1',
  'install.js':
    "const fs = require('fs'); fs.mkdirSync('node_modules/dep', { recursive: true }); fs.writeFileSync('node_modules/dep/index.js', 'module.exports = 2')",
}
const A = [{ function: 'a.js#f', ...BRIEF }]

test('with the same lock file, the sides share what is installed and `prepare` does not run', async () => {
  const repo = changedRepo(
    { ...APP, ...configOf(A, { prepare: 'exit 1' }) },
    { 'a.js': `${APP['a.js']} // same` },
  )
  const benchmark = await only(repo)
  expect(benchmark.base).toBeDefined()
  expect(benchmark.notes).not.toEqual(DIFFERENT)
})

test("with another lock file, base installs its own and the user's tree stays as it was", async () => {
  const repo = changedRepo(
    { ...APP, ...configOf(A, { prepare: 'node install.js' }) },
    { 'package-lock.json': '2' },
  )
  const before = listing(repo)
  expect((await only(repo)).notes).toEqual(DIFFERENT)
  expect(listing(repo)).toEqual(before)
})

test('with another lock file and no `prepare`, base gets nothing and the gate is incomplete', async () => {
  const report = await check(changedRepo({ ...APP, ...configOf(A) }, { 'package-lock.json': '2' }))
  expect(report.benchmarks[0]).toMatchObject({
    verdict: 'inconclusive',
    unjudged: true,
    reason: expect.stringMatching(/failed on base.*`prepare`/),
  })
  expect(report.gate.status).toBe('incomplete')
})

test("a head that needs `prepare` gets it in a copy of the user's tree", async () => {
  const files = { ...APP, 'node_modules/dep/index.js': null, ...configOf(A, { prepare: 'node install.js' }) }
  const repo = changedRepo(files, { 'a.js': `${APP['a.js']} + 1` })
  const before = listing(repo)
  expect((await only(repo)).notes).toEqual(DIFFERENT)
  expect(listing(repo)).toEqual(before)
})

test.each([
  ['directly', '@shop/price'],
  ['through an installed package', 'bridge'],
])('a workspace package reached %s is base’s own', async (_, name) => {
  const repo = changedRepo(
    {
      ...APP,
      ...configOf(A),
      'package.json': '{ "workspaces": ["packages/*"] }',
      'a.js': `const price = require('${name}')\nexports.f = () => price`,
      'packages/price/package.json': '{ "name": "@shop/price" }',
      'packages/price/index.js': 'module.exports = 1',
      'node_modules/bridge/index.js': "module.exports = require('@shop/price')",
    },
    { 'packages/price/index.js': 'module.exports = 2' },
  )
  mkdirSync(join(repo.dir, 'node_modules/@shop'))
  symlinkSync(join(repo.dir, 'packages/price'), join(repo.dir, 'node_modules/@shop/price'), 'junction')
  expect((await only(repo)).notes).toEqual(DIFFERENT)
})

test.each([
  ['a path', (folder) => folder],
  [
    'a finder',
    (folder) =>
      'import sys, importlib.machinery as m; sys.meta_path.append(type("F", (), {"find_spec": staticmethod(' +
      `lambda name, path=None, target=None, m=m: m.PathFinder.find_spec(name, [${JSON.stringify(folder)}]))}))`,
  ],
])('an editable install by %s does not lead base into head', async (_, entry) => {
  const repo = changedRepo(
    {
      ...configOf([{ function: 'a.py#f', ...BRIEF }]),
      '.gitignore': '.venv\n',
      'a.py': 'from price.table import PRICE\ndef f(v): return PRICE',
      'libs/price/__init__.py': '',
      'libs/price/table.py': 'PRICE = 1',
    },
    { 'libs/price/table.py': 'PRICE = 2' },
  )
  const environment = join(repo.dir, '.venv')
  execFileSync(findPython([]), ['-m', 'venv', '--without-pip', environment])
  const script = 'import sysconfig; print(sysconfig.get_path("purelib"))'
  const packages = execFileSync(interpreterIn([environment]), ['-c', script], { encoding: 'utf8' }).trim()
  writeFileSync(join(packages, 'price.pth'), entry(join(repo.dir, 'libs')))
  const before = listing(repo)
  expect((await only(repo)).notes).toEqual(DIFFERENT)
  expect(listing(repo)).toEqual(before)
})

test.each([
  [
    'mjs',
    'export const f = (v) => v',
    (n) => `export const N = ${n}`,
    "import { N } from '../n.mjs'\nexport const make = () => [N]",
  ],
  ['py', 'def f(v): return v', (n) => `N = ${n}`, 'from n import N\ndef make(n): return [N]'],
])(
  "head's new `inputs` file (.%s) runs on both sides, with each side's imports",
  async (type, source, constant, inputs) => {
    const repo = changedRepo(
      { [`a.${type}`]: source, [`n.${type}`]: constant(1) },
      {
        ...configOf([{ ...BRIEF, args: [], function: `a.${type}#f`, inputs: `bench/inputs.${type}#make` }]),
        [`n.${type}`]: constant(2),
        [`bench/inputs.${type}`]: inputs,
      },
    )
    expect((await only(repo)).notes).toEqual(DIFFERENT)
  },
)

test('every child goes through `wrapCommand`', async () => {
  const source = "exports.f = () => { if (!process.env.WRAPPED) throw new Error('bare') }"
  const files = { ...APP, 'a.js': source, ...configOf(A, { prepare: 'node install.js' }) }
  const purposes = new Set()
  const wrapCommand = ({ file, args, env, purpose }) => {
    purposes.add(purpose)
    return { file, args, env: { ...env, WRAPPED: '1' } }
  }
  expect((await only(changedRepo(files, { 'package-lock.json': '2' }), { wrapCommand })).base).toBeDefined()
  expect([...purposes].sort()).toEqual(['build', 'measure', 'prepare'])
})

test('a `prepare` that only builds works on a copy of the installed packages', async () => {
  const files = {
    ...APP,
    ...configOf(A, { prepare: 'node build.js' }),
    'a.js': "exports.f = () => require('dep/built.js')",
    'build.js':
      "require('fs').writeFileSync('node_modules/dep/built.js', `module.exports = ${require('dep')}`)",
  }
  const repo = changedRepo(files, { 'a.js': `${files['a.js']} + 1` })
  const before = listing(repo)
  expect((await only(repo)).notes).toEqual(DIFFERENT)
  expect(listing(repo)).toEqual(before)
})

test('`prepare` installs Python packages into an environment of each side', async () => {
  const install =
    'import shutil, sysconfig\nshutil.copy("requirements.txt", sysconfig.get_path("purelib") + "/pinned.py")'
  const files = {
    ...configOf([{ function: 'a.py#f', ...BRIEF }], { prepare: 'python install.py' }),
    'install.py': `import sys\nassert sys.prefix.endswith(".pacegate-venv")\n${install}`,
    'requirements.txt': 'VERSION = 1',
    'a.py': 'from pinned import VERSION\ndef f(v): return VERSION',
  }
  expect((await only(changedRepo(files, { 'requirements.txt': 'VERSION = 2' }))).notes).toEqual(DIFFERENT)
})
