import { createPathFilter } from '../config/path-filter.js'
import type { AnalysedFinding, AnalysedFunction, Analysis } from '../model/analysis.js'
import type { Config } from '../model/config.js'
import type { FileFacts } from '../model/facts.js'
import type { Diagnostic, Location } from '../model/report.js'
import { Costs } from './cost/costs.js'
import { formatGrowth, toCostTerm } from './cost/terms.js'
import { roleOf, rolesAskedFor } from './file-role.js'
import { findingId, finishDraft } from './findings.js'
import { Program } from './link/program.js'
import type { SourceFile } from './link/source-file.js'
import { STATIC_RULES } from './rules/index.js'
import type { RuleContext } from './rules/rule.js'
import { withCallers } from './usage/callers.js'

export interface AnalysisOptions {
  /** Leaves out the rules that compare everything with everything. */
  fast?: boolean
  /** Paths that git's attributes mark as generated or vendored. */
  generated?: ReadonlySet<string>
}

/** Links one revision's files and runs the rules. Give it every text file: all are linked, whatever the config reports on. */
export function analyse(
  facts: ReadonlyMap<string, FileFacts>,
  config: Config,
  options: AnalysisOptions = {},
): Analysis {
  const sorted = new Map([...facts].sort(([a], [b]) => (a < b ? -1 : 1)))
  const program = Program.link(sorted, config, options.generated)
  const isListed = createPathFilter(config)
  const askedFor = rolesAskedFor(config)
  const listed = program.files.filter(({ path }) => isListed(path))
  const files = listed.filter(({ role }) => askedFor.has(role))
  const ignores = files.flatMap(({ path, code }) => code.ignores.map((ignore) => ({ path, ...ignore })))
  const troubled = [...sorted].flatMap(([path, file]) => {
    const matters =
      file.problem !== undefined &&
      isListed(path) &&
      askedFor.has(roleOf(path, file, options.generated?.has(path) ?? false))
    return matters ? { path, message: file.problem ?? '' } : []
  })
  const findings = withCallers(program, runRules({ program, files, config }, ignores, options))
  return {
    files: [...sorted].flatMap(([path, { metrics }]) => (isListed(path) ? { path, ...metrics } : [])),
    functions: listed.flatMap((file) => functionsOf(program, file, askedFor.has(file.role))),
    findings,
    imports: listed.map((file) => {
      const { files: imported, packages } = program.imports.of(file)
      return { path: file.path, files: imported.map(({ path }) => path), packages }
    }),
    ignores,
    unread: troubled.map(({ path }) => path),
    diagnostics: [...troubled, ...skippedRules(options)],
  }
}

function skippedRules({ fast }: AnalysisOptions): Diagnostic[] {
  const skipped = STATIC_RULES.filter(({ wholeRepository }) => fast && wholeRepository).map(({ id }) => id)
  return skipped.length > 0
    ? [{ message: `Left out by --fast: ${skipped.join(', ')}, and the dependency layout.` }]
    : []
}

function runRules(
  context: RuleContext,
  ignores: Analysis['ignores'],
  { fast }: AnalysisOptions,
): AnalysedFinding[] {
  const { config } = context
  const byPath = new Map(context.files.map((file) => [file.path, file]))
  const findings: AnalysedFinding[] = []
  const occurrences = new Map<string, number>()
  for (const rule of STATIC_RULES) {
    if (config.rules[rule.id].severity === 'off' || (fast && rule.wholeRepository)) continue
    for (const draft of rule.run(context)) {
      const [at] = draft.locations
      const scope = rule.wholeFile ? '' : scopeOf(byPath.get(at.path), at)
      const finding = finishDraft(rule.id, draft, scope, { config, ignores })
      if (!finding) continue
      const earlier = occurrences.get(finding.id) ?? 0
      occurrences.set(finding.id, earlier + 1)
      findings.push(earlier === 0 ? finding : { ...finding, id: findingId(finding.id, earlier) })
    }
  }
  return findings
}

/** The innermost function with a name of its own round a place; failing that, the outermost callback. */
function scopeOf(file: SourceFile | undefined, { startLine }: Location): string {
  const around =
    file?.code.functions.filter(({ line, endLine }) => line <= startLine && endLine >= startLine) ?? []
  return (around.findLast(({ ownName }) => ownName !== undefined) ?? around[0])?.name ?? ''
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
