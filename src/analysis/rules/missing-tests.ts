import { posix } from 'node:path'
import { simpleName } from '../link/declared-types.js'
import type { Program } from '../link/program.js'
import type { SourceFile } from '../link/source-file.js'
import { code } from './places.js'
import type { Draft, Rule } from './rule.js'

/** The cognitive complexity from which a file has logic worth a test of its own. */
const LEAST_COGNITIVE = 10
const NOT_SHIPPED = /(?:^|\/)(?:scripts?|tools?|examples?|docs?|bench(?:marks?)?|\.\w+)\/|\.config\.\w+$/

export const missingTests: Rule = {
  id: 'missing-tests',
  wholeFile: true,
  *run({ program, files }) {
    const tests = program.files.filter(({ role }) => role === 'test')
    const testedFamilies = new Set(tests.map(({ code }) => code.family))
    const candidates = files.filter(
      ({ path, code, facts }) =>
        testedFamilies.has(code.family) &&
        (facts.metrics.metrics.cognitive ?? 0) >= LEAST_COGNITIVE &&
        !NOT_SHIPPED.test(path),
    )
    if (candidates.length === 0) return
    const reached = reachedFrom(program, tests)
    for (const file of candidates)
      if (!reached.has(file) && !implementsReached(program, file, reached)) yield describe(file)
  },
}

/** `cart` for `cart.ts`, `cart.test.ts`, `test_cart.py`, `CartTests.java` and `cart/index.ts`. */
function subjectOf({ path, code }: SourceFile): string {
  const { dir, name } = posix.parse(path)
  const stem = name.replace(/^test_|(?:[._-](?:tests?|spec|e2e|unittest))+$|(?<=[a-z])(?:Tests?|IT)$/g, '')
  const subject = /^(?:index|__init__|tests?)$/.test(stem) ? posix.basename(dir) : stem
  return `${code.family} ${subject.replace(/[._-]/g, '').toLowerCase()}`
}

/** What tests are named for, and all that those files and the tests themselves use, at any depth. */
function reachedFrom(program: Program, tests: SourceFile[]): Set<SourceFile> {
  const subjects = new Set(tests.map(subjectOf))
  const goPackages = new Set(
    tests.filter(({ code }) => code.family === 'go').map(({ path }) => posix.dirname(path)),
  )
  const isSubject = (file: SourceFile) =>
    file.code.family === 'go' ? goPackages.has(posix.dirname(file.path)) : subjects.has(subjectOf(file))
  const reached = new Set([...tests, ...program.files.filter(isSubject)])
  for (const file of reached) for (const used of usedBy(program, file)) reached.add(used)
  return reached
}

function usedBy(program: Program, file: SourceFile): SourceFile[] {
  const { family, values, variables, classes, functions } = file.code
  if (family === 'javascript' || family === 'python') return program.importsOf(file)
  const names = new Set([
    ...values.flatMap((value) => (value.kind === 'global' ? value.name : [])),
    ...[...variables, ...classes.flatMap(({ fields }) => fields)].map(({ type }) => simpleName(type ?? '')),
    ...classes.flatMap(({ bases }) => bases.map(simpleName)),
  ])
  // A C or C++ header stands for the files that define what it declares.
  const definitions = functions
    .filter(({ measures }) => family === 'cpp' && !measures)
    .flatMap(({ ownName }) => program.classes.functionsNamed(file, ownName ?? '').map((fn) => fn.file))
  return [
    ...program.importsOf(file),
    ...definitions,
    ...[...names].flatMap((name) => program.imports.neighboursDeclaring(file, name)),
  ]
}

/** A container may inject it wherever a test asks for its interface. */
function implementsReached({ classes }: Program, file: SourceFile, reached: Set<SourceFile>): boolean {
  return (
    file.code.family === 'java' &&
    file.classes.some((type) =>
      classes.lineageOf(type).some((base) => base.facts.form === 'interface' && reached.has(base.file)),
    )
  )
}

function describe({ path, facts }: SourceFile): Draft {
  const { cognitive = 0, functions = 0 } = facts.metrics.metrics
  return {
    key: 'file',
    title: `No test imports ${code(posix.basename(path))}`,
    message: `${code(path)} has a cognitive complexity of ${cognitive}, but no test is named for it or imports it, directly or through other files.`,
    locations: [{ path, startLine: 1, endLine: 1 }],
    evidence: { cognitive, functions },
    recommendation: { text: 'Add a test, starting with the function that has the most branches.' },
  }
}
