import { chmodSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { findBase } from '../../src/git/base.js'
import { listFolder } from '../../src/git/folder.js'
import { openRepository } from '../../src/git/repository.js'
import { Snapshot } from '../../src/git/snapshot.js'
import { diffWorkingTree, listWorkingTree } from '../../src/git/working-tree.js'
import { findChanges } from '../../src/pipeline/changes.js'
import { createFolder, createRepo } from '../support/git-repo.js'

const LONG = Array.from({ length: 20 }, (_, line) => `const line${line} = ${line}\n`).join('')
const paths = (entries: { path: string }[]) => entries.map(({ path }) => path).sort()

test('a diff has statuses, renames and hunks, whatever the paths', async () => {
  const repo = createRepo({ 'old name.ts': LONG, 'gone.ts': 'x\n', 'é/日本.py': 'a\nb\n' })
  const base = repo.commit()
  repo.write({
    'old name.ts': null,
    'new näme.ts': `// new\n${LONG}`,
    'gone.ts': null,
    'é/日本.py': 'a\n@@ -9 +9 @@',
    'empty.ts': '',
  })
  const repository = await openRepository(repo.dir)
  const expected = [
    { status: 'added', path: 'empty.ts', basePath: 'empty.ts', hunks: [] },
    {
      status: 'removed',
      path: 'gone.ts',
      basePath: 'gone.ts',
      hunks: [{ baseStart: 1, baseLines: 1, headStart: 0, headLines: 0 }],
    },
    {
      status: 'renamed',
      path: 'new näme.ts',
      basePath: 'old name.ts',
      hunks: [{ baseStart: 0, baseLines: 0, headStart: 1, headLines: 1 }],
    },
    {
      status: 'modified',
      path: 'é/日本.py',
      basePath: 'é/日本.py',
      hunks: [{ baseStart: 2, baseLines: 1, headStart: 2, headLines: 1 }],
    },
  ]
  expect(await diffWorkingTree(repository, base, await listWorkingTree(repository))).toEqual(expected)
  expect(await repository.diff(base, repo.commit())).toEqual(expected)
})

test.each(['utf8', 'utf16le'] as const)('hunks turn base into head, in %s', async (encoding) => {
  const lines = fc.array(fc.constantFrom('a', 'b', 'c', '', '-- x', '@@ -1 +1 @@', 'index 1..2'), {
    maxLength: 12,
  })
  const pairs = fc.sample(fc.tuple(lines, lines), { seed: 2, numRuns: 150 })
  const files = (side: 0 | 1) =>
    Object.fromEntries(
      pairs.map((pair, index) => [
        `${index}.ts`,
        Buffer.from(['top line', ...pair[side], ''].join('\n'), encoding),
      ]),
    )
  const repo = createRepo(files(0))
  const repository = await openRepository(repo.dir)
  const base = await Snapshot.ofCommit(repository, repo.commit())
  repo.write(files(1))
  const changes = await findChanges(repository, base, await Snapshot.ofCommit(repository, repo.commit()))

  for (const [index, [before, after]] of pairs.entries()) {
    const [result, wanted] = [
      ['top line', ...before],
      ['top line', ...after],
    ]
    for (const hunk of changes.find(({ path }) => path === `${index}.ts`)?.hunks.toReversed() ?? []) {
      const added = wanted.slice(hunk.headStart - 1, hunk.headStart - 1 + hunk.headLines)
      result.splice(hunk.baseLines ? hunk.baseStart - 1 : hunk.baseStart, hunk.baseLines, ...added)
    }
    expect(result).toEqual(wanted)
  }
})

test('reading a working tree leaves the repository as it was', async () => {
  const repo = createRepo({
    'a.ts': LONG,
    'same.ts': 'x\n',
    'crlf.ts': 'x\ny\n',
    'sub/.gitignore': 'hidden.ts\n',
  })
  const base = repo.commit()
  repo.write({
    'a.ts': 'changed\n',
    'crlf.ts': 'x\r\ny\r\n',
    'sub/hidden.ts': '',
    'sub/new.ts': 'y',
    'node_modules/p/i.js': '',
  })
  utimesSync(join(repo.dir, 'same.ts'), 1, 1)
  const state = () =>
    readdirSync(repo.dir, { recursive: true, encoding: 'utf8' }).map((path) => [
      path,
      statSync(join(repo.dir, path)).mtimeMs,
    ])
  const before = state()

  const repository = await openRepository(repo.dir)
  const entries = await listWorkingTree(repository)
  expect(paths(entries)).toEqual(['a.ts', 'crlf.ts', 'same.ts', 'sub/.gitignore', 'sub/new.ts'])
  expect(paths(await diffWorkingTree(repository, base, entries))).toEqual(['a.ts', 'sub/new.ts'])
  expect(state()).toEqual(before)
})

test('an edit is seen even where git was told to assume there is none', async () => {
  const repo = createRepo({ 'a.ts': 'old\n' })
  repo.commit()
  repo.git('update-index', '--assume-unchanged', 'a.ts')
  repo.write({ 'a.ts': 'newer\n' })
  const repository = await openRepository(repo.dir)
  expect(await new Snapshot(await listWorkingTree(repository), null, repository).text('a.ts')).toBe('newer\n')
})

test('a folder outside git is listed as git would list it', async () => {
  const files = {
    '.gitignore': '*.log\n/top.ts\nbuild/\n',
    'a/.gitignore': '!keep.log\r\nlocal.ts\r\n',
    ...Object.fromEntries(
      ['top.ts', 'a/top.ts', 'x.log', 'a/keep.log', 'a/local.ts', 'local.ts', 'a/build/b.ts'].map((path) => [
        path,
        path,
      ]),
    ),
  }
  const inGit = await listWorkingTree(await openRepository(createRepo(files).dir))
  expect(paths(inGit)).toEqual(['.gitignore', 'a/.gitignore', 'a/keep.log', 'a/top.ts', 'local.ts'])
  expect(paths(listFolder(createFolder(files)))).toEqual(paths(inGit))
})

test('blobs of any size come back whole', async () => {
  const files = Object.fromEntries(
    [0, 1, 65_535, 65_536, 300_000].map((size) => [`${size}.txt`, 'x\n'.repeat(size).slice(0, size)]),
  )
  const repo = createRepo(files)
  const snapshot = await Snapshot.ofCommit(await openRepository(repo.dir), repo.commit())
  expect(await Promise.all(Object.keys(files).map((path) => snapshot.text(path)))).toEqual(
    Object.values(files),
  )
})

test('an export has every file, with its mode and links, whatever the attributes say', async () => {
  const repo = createRepo({
    '.gitattributes': 'kept.ts export-ignore\n',
    'kept.ts': 'a',
    'bin/run': '#!/bin/sh\n',
  })
  chmodSync(join(repo.dir, 'bin/run'), 0o755)
  symlinkSync('kept.ts', join(repo.dir, 'link.ts'))
  const target = createFolder()
  await (await openRepository(repo.dir)).exportTree(repo.commit(), target)
  expect(readFileSync(join(target, 'link.ts'), 'utf8')).toBe('a')
  expect(statSync(join(target, 'bin/run')).mode & 0o100).toBe(
    statSync(join(repo.dir, 'bin/run')).mode & 0o100,
  )
  expect(existsSync(join(target, '.git'))).toBe(false)
})

describe('the base', () => {
  const repo = createRepo({ 'a.ts': '1' })
  const fork = repo.commit()
  repo.write({ 'b.ts': '2' })
  const tip = repo.commit()
  repo.git('switch', '--quiet', '--create', 'topic', fork)
  repo.write({ 'c.ts': '3' })
  repo.commit()

  test('is the merge-base with the default branch, or exactly what is given', async () => {
    const repository = await openRepository(repo.dir)
    expect(await findBase(repository, {})).toBe(fork)
    expect(await findBase(repository, { base: 'main', exactBase: true })).toBe(tip)
  })

  test('is found on origin in a clone that lacks the branch', async () => {
    const clone = createFolder()
    repo.git('clone', '--quiet', '.', clone)
    expect(await findBase(await openRepository(clone), { base: 'main' })).toBe(fork)
  })

  test.each(['nope', '--all', '^main'])('%s is an unknown ref', async (base) => {
    await expect(findBase(await openRepository(repo.dir), { base })).rejects.toThrow(`Unknown ref "${base}"`)
  })

  test('is the other side during a merge', async () => {
    repo.git('merge', '--no-commit', '--no-ff', 'main')
    expect(await findBase(await openRepository(repo.dir), {})).toBe(tip)
  })
})
