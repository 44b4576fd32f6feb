import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { createFolder, createRepo, writeFiles } from '../support/git-repo.js'
import { BRIEF, check, configOf } from './projects.js'

const FILE_URLS = ['-c', 'protocol.file.allow=always']
const DIFFERENT = expect.arrayContaining([expect.stringContaining('return different results')])
const UNTOUCHED = { verdict: 'skipped', reason: expect.stringContaining('nothing that it depends on') }

/** An app over `engine`, which is over `core`. The branch `topic` only moves the pointers. */
function project(files = {}, functions = ['app.js#run']) {
  const core = createRepo({ 'index.js': 'module.exports = 1' })
  core.commit()
  const engine = createRepo({ 'index.js': "module.exports = require('./core')" })
  engine.git(...FILE_URLS, 'submodule', '--quiet', 'add', core.dir, 'core')
  engine.commit()
  const app = createRepo({
    'app.js': "const value = require('./engine')\nexports.run = () => value",
    'alone.js': 'exports.other = () => 1',
    ...configOf(functions.map((target) => ({ function: target, ...BRIEF }))),
    ...files,
  })
  const update = () => app.git(...FILE_URLS, 'submodule', '--quiet', 'update', '--init', '--recursive')
  app.git(...FILE_URLS, 'submodule', '--quiet', 'add', engine.dir, 'engine')
  symlinkSync('engine', join(app.dir, 'motor'))
  app.commit()
  update()
  app.git('switch', '--quiet', '--create', 'topic')

  core.write({ 'index.js': 'module.exports = 2' })
  core.commit()
  engine.git('-C', 'core', 'pull', '--quiet')
  engine.commit()
  const move = () => {
    app.git('-C', 'engine', 'pull', '--quiet', '--no-recurse-submodules')
    app.git('-C', 'engine', ...FILE_URLS, 'submodule', '--quiet', 'update')
  }
  return { app, move }
}

test('each side runs with its own commits of nested submodules, wherever head is', async () => {
  const { app, move } = project({}, ['app.js#run', 'alone.js#other'])
  const compared = [{ notes: DIFFERENT }, UNTOUCHED]
  expect((await check(app)).benchmarks).toMatchObject([UNTOUCHED, UNTOUCHED])
  move()
  expect((await check(app)).benchmarks).toMatchObject(compared)

  const head = app.commit()
  app.git('-C', 'engine', 'checkout', '--quiet', '--recurse-submodules', 'HEAD~1')
  expect((await check(app, { head })).benchmarks).toMatchObject(compared)
  const lagging = await check(app)
  expect(lagging.benchmarks).toMatchObject(compared)
  expect(lagging.diagnostics).toContainEqual({
    path: 'engine',
    message: expect.stringContaining('Not checked out'),
  })
})

test('an edit inside a submodule that is reached through a link is measured', async () => {
  const { app } = project({ 'app.js': "const value = require('./motor')\nexports.run = () => value" })
  app.write({ 'engine/core/index.js': 'module.exports = 3' })
  expect((await check(app)).benchmarks).toMatchObject([{ notes: DIFFERENT }])
})

test("a shallow checkout of a submodule gets base's commit only where fetching is allowed", async () => {
  const { app, move } = project()
  move()
  app.commit()
  const clone = { dir: createFolder() }
  const shallow = ['--recurse-submodules', '--shallow-submodules', '--no-local']
  app.git(...FILE_URLS, '-c', 'url.file:///.insteadOf=/', 'clone', '--quiet', ...shallow, '.', clone.dir)
  expect((await check(clone)).benchmarks).toMatchObject([{ unjudged: true }])
  const fetching = { fetchSubmodules: { token: 'unused' } }
  expect((await check(clone, fetching)).benchmarks).toMatchObject([{ notes: DIFFERENT }])
})

test('without the commit, a benchmark is not judged, even if it can run', async () => {
  const optional = "let value = 0\ntry { value = require('./engine') } catch {}\nexports.soft = () => value"
  const { app, move } = project({ 'soft.js': optional }, ['app.js#run', 'soft.js#soft', 'alone.js#other'])
  move()
  const head = app.commit()
  app.git('submodule', '--quiet', 'deinit', '--force', 'engine')
  writeFiles(app.dir, { '.git/modules': null })
  const unjudged = {
    unjudged: true,
    reason: expect.stringMatching(/submodule `engine` is not at hand.*update/),
  }
  for (const options of [{ head }, {}]) {
    expect(await check(app, options)).toMatchObject({
      benchmarks: [unjudged, unjudged, UNTOUCHED],
      gate: { status: 'incomplete' },
    })
  }

  app.write({ 'app.js': "exports.run = require('./engine')", 'alone.js': 'exports.other = () => missing' })
  expect((await check(app, { base: head })).benchmarks).toMatchObject([
    unjudged,
    UNTOUCHED,
    { verdict: 'failed' },
  ])
})
