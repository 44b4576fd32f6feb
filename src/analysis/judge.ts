import type {
  AnalysedFinding,
  AnalysedFunction,
  Analysis,
  FileImports,
  FileMemory,
} from '../model/analysis.js'
import { Costs } from './cost/costs.js'
import { formatGrowth, toCostTerm } from './cost/terms.js'
import type { Faults } from './faults.js'
import { finishDraft, withDistinctIds } from './findings.js'
import type { Program } from './link/program.js'
import type { SourceFile } from './link/source-file.js'
import { scopeOf } from './rules/places.js'
import type { ProjectRule, Rule } from './rules/rule.js'
import { Callers } from './usage/callers.js'

/** One file's part of an analysis. */
export interface Judgement {
  functions: AnalysedFunction[]
  findings: AnalysedFinding[]
  imports: FileImports[]
  memory: FileMemory
}

export interface Brief {
  program: Program
  faults: Faults
  fileRules: Rule[]
  projectRules: ProjectRule<unknown>[]
  /** The paths that the config reports on, and those of them that may get findings. */
  listed: ReadonlySet<string>
  reportable: ReadonlySet<string>
}

export function ignoresIn({ path, code }: SourceFile): Analysis['ignores'] {
  return code.ignores.map((ignore) => ({ path, ...ignore }))
}

export function judge(file: SourceFile, brief: Brief): Judgement {
  const { program, faults, projectRules, listed, reportable } = brief
  const { path } = file
  const attempt = <Result>(part: string, work: () => Result) => faults.attempt({ path, part }, work)
  const isReportable = reportable.has(path)
  const findings = isReportable ? findingsIn(file, brief) : []
  const estimated = isReportable
    ? attempt('growth estimates', () => functionsOf(file, true, program.shared(Costs)))
    : undefined
  const functions = listed.has(path) ? (estimated ?? functionsOf(file, isReportable)) : []
  const { files = [], packages = [] } = attempt('imports', () => program.imports.of(file)) ?? {}
  const importSignature = attempt('imports', () => program.imports.signatureOf(file)) ?? 0
  const context = { program, config: program.config, isReportable }
  const clues = Object.fromEntries(
    projectRules.map((rule) => [rule.id, attempt(rule.id, () => rule.clueIn(file, context))]),
  )
  const reads = Buffer.from(program.ledger.endRound().buffer).toString('base64')
  return {
    functions,
    findings,
    imports: listed.has(path) ? [{ path, files: files.map((imported) => imported.path), packages }] : [],
    memory: { path, reads, importSignature, clues },
  }
}

function findingsIn(file: SourceFile, { program, faults, fileRules }: Brief): AnalysedFinding[] {
  const { config } = program
  const settings = { config, ignores: ignoresIn(file) }
  const findings: AnalysedFinding[] = []
  for (const rule of fileRules) {
    faults.attempt({ path: file.path, part: rule.id }, () => {
      for (const draft of rule.run(file, { program, config })) {
        const scope = scopeOf(file, draft.locations[0].startLine)
        const finding = finishDraft(rule.id, { ...draft, scope }, settings)
        if (finding) findings.push(program.shared(Callers).noteIn(finding))
      }
    })
  }
  return withDistinctIds(findings)
}

function functionsOf(file: SourceFile, reportable: boolean, costs?: Costs): AnalysedFunction[] {
  return file.functions.flatMap((fn) => {
    const { name, line, endLine, measures } = fn.facts
    if (!measures) return []
    const { cyclomatic, cognitive, codeLines, metrics, shape } = measures
    const cost = costs?.of(fn)?.map(toCostTerm)
    const growth = cost ? formatGrowth(cost) : null
    return {
      name,
      path: file.path,
      startLine: line,
      endLine,
      cyclomatic,
      cognitive,
      growth,
      codeLines,
      metrics,
      shape,
      reportable,
      ...(cost && { cost }),
    }
  })
}
