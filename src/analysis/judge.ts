import type {
  AnalysedFinding,
  AnalysedFunction,
  Analysis,
  FileImports,
  FileMemory,
} from '../model/analysis.js'
import { Costs } from './cost/costs.js'
import { formatGrowth, toCostTerm } from './cost/terms.js'
import { finishDraft, withDistinctIds } from './findings.js'
import type { Program } from './link/program.js'
import type { SourceFile } from './link/source-file.js'
import { scopeOf } from './rules/places.js'
import type { ProjectRule, Rule } from './rules/rule.js'
import { withCallers } from './usage/callers.js'

/** One file's part of an analysis. */
export interface Judgement {
  functions: AnalysedFunction[]
  findings: AnalysedFinding[]
  imports: FileImports[]
  memory: FileMemory
}

export interface Brief {
  program: Program
  fileRules: Rule[]
  projectRules: ProjectRule<unknown>[]
  /** The paths that the config reports on, and those of them that may get findings. */
  listed: ReadonlySet<string>
  reportable: ReadonlySet<string>
}

export function ignoresIn({ path, code }: SourceFile): Analysis['ignores'] {
  return code.ignores.map((ignore) => ({ path, ...ignore }))
}

export function judge(
  file: SourceFile,
  { program, fileRules, projectRules, listed, reportable }: Brief,
): Judgement {
  const { path } = file
  const isReportable = reportable.has(path)
  const findings = isReportable ? findingsIn(program, file, fileRules) : []
  const functions = listed.has(path) ? functionsOf(program, file, isReportable) : []
  const { files, packages } = program.imports.of(file)
  const context = { program, config: program.config, isReportable }
  const clues = Object.fromEntries(projectRules.map((rule) => [rule.id, rule.clueIn(file, context)]))
  const reads = Buffer.from(program.ledger.endRound().buffer).toString('base64')
  return {
    functions,
    findings,
    imports: listed.has(path) ? [{ path, files: files.map((imported) => imported.path), packages }] : [],
    memory: { path, reads, importSignature: program.imports.signatureOf(file), clues },
  }
}

function findingsIn(program: Program, file: SourceFile, rules: Rule[]): AnalysedFinding[] {
  const { config } = program
  const settings = { config, ignores: ignoresIn(file) }
  const findings: AnalysedFinding[] = []
  for (const rule of rules) {
    for (const draft of rule.run(file, { program, config })) {
      const finding = finishDraft(
        rule.id,
        { ...draft, scope: scopeOf(file, draft.locations[0].startLine) },
        settings,
      )
      if (finding) findings.push(withCallers(program, finding))
    }
  }
  return withDistinctIds(findings)
}

function functionsOf(program: Program, file: SourceFile, reportable: boolean): AnalysedFunction[] {
  return file.functions.flatMap((fn) => {
    const { name, line, endLine, measures } = fn.facts
    if (!measures) return []
    const { cyclomatic, cognitive, codeLines, metrics, shape } = measures
    const cost = reportable ? program.shared(Costs).of(fn)?.map(toCostTerm) : undefined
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
