import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { eslintComplexities, ownComplexities } from '../test/support/complexities.js'

const SHOWN = 20

/** Usage: npm run bench -- cyclomatic CLONE. Compares every function with ESLint's `complexity` rule. */
export default async function ([clone]: string[]) {
  if (!clone) throw new Error('Give the path of a clone: npm run bench -- cyclomatic CLONE')
  const paths = execFileSync('git', ['ls-files', '-z'], { cwd: clone, encoding: 'utf8', maxBuffer: Infinity })
    .split('\0')
    .filter((path) => /\.[cm]?[jt]sx?$/.test(path))
  const totals = { files: paths.length, 'files ESLint rejects': 0, functions: 0, equal: 0 }
  const differences: string[] = []
  for (const path of paths) {
    const text = readFileSync(join(clone, path), 'utf8')
    const expected = eslintComplexities(path, text)
    if (!expected) {
      totals['files ESLint rejects']++
      continue
    }
    const own = await ownComplexities(path, text)
    for (const { endLine, cyclomatic } of expected) {
      const at = own.findIndex((fn) => fn.endLine === endLine)
      const found = at < 0 ? undefined : own.splice(at, 1)[0]
      totals.functions++
      if (found?.cyclomatic === cyclomatic) totals.equal++
      else
        differences.push(`${path}:${endLine} ESLint ${cyclomatic}, Pacegate ${found?.cyclomatic ?? 'none'}`)
    }
  }
  console.table([{ ...totals, agreement: `${((100 * totals.equal) / totals.functions).toFixed(2)}%` }])
  if (differences.length > 0) console.log(`By last line:\n${differences.slice(0, SHOWN).join('\n')}`)
}
