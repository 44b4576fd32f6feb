import fc from 'fast-check'
import { Diff } from '../../src/compare/static/diff.js'
import { openRepository } from '../../src/git/repository.js'
import { createRepo } from '../support/git-repo.js'

test("follows every line through git's own diff", async () => {
  const scripts = fc.sample(fc.array(fc.constantFrom('keep', 'keep', 'drop', 'add'), { maxLength: 25 }), {
    seed: 4,
    numRuns: 60,
  })
  // Every line is distinct, so there is one right answer.
  const linesOf = (script: string[], file: number, without: string) => [
    'top',
    ...script.flatMap((edit, at) => (edit === without ? [] : `${edit} ${file} ${at}`)),
  ]
  const filesOf = (without: string) =>
    Object.fromEntries(
      scripts.map((script, file) => [`${file}.txt`, `${linesOf(script, file, without).join('\n')}\n`]),
    )
  const repo = createRepo(filesOf('add'))
  const base = repo.commit()
  repo.write(filesOf('drop'))
  const head = repo.commit()
  const diff = new Diff(await (await openRepository(repo.dir)).diff(base, head))

  scripts.forEach((script, file) => {
    const path = `${file}.txt`
    const [before, after] = [linesOf(script, file, 'add'), linesOf(script, file, 'drop')]
    const followed = before.map((_, at) => diff.follow(path, at + 1))
    expect(followed.map(({ line, isKept }) => (isKept ? line : 0))).toEqual(
      before.map((text) => after.indexOf(text) + 1),
    )
    expect(followed.filter(({ line }) => line > after.length)).toEqual([])
    expect(diff.addedLinesIn({ path, startLine: 1, endLine: after.length })).toBe(
      script.filter((edit) => edit === 'add').length,
    )
  })
})
