import type { AnalysedFinding } from '../../model/analysis.js'
import type { Program } from '../link/program.js'
import { lastName } from '../link/values.js'

/** With more, the name is too common to tell who calls which function. */
const MOST_CALLERS = 30

type Caller = NonNullable<AnalysedFinding['identity']['callers']>[number]

/** Notes, for each warning and error, the lines that call or pass on a function with the name of the one that holds it. */
export function withCallers({ files }: Program, findings: AnalysedFinding[]): AnalysedFinding[] {
  const nameOf = ({ identity: { scope }, severity }: AnalysedFinding) =>
    severity === 'note' ? undefined : /(?:^|\.)([^.<>]+)$/.exec(scope)?.[1]
  const callers = new Map<string | undefined, Caller[]>(findings.map((finding) => [nameOf(finding), []]))
  callers.delete(undefined)
  // These are not called by their names.
  for (const name of ['constructor', '__init__', 'default']) callers.delete(name)
  if (callers.size === 0) return findings
  for (const file of files) {
    if (file.role === 'test') continue
    for (const { value, line } of file.code.sites) {
      const used = file.value(value)
      callers.get(lastName(file, used.kind === 'call' ? used.callee : value))?.push({ path: file.path, line })
      if (used.kind !== 'call') continue
      for (const arg of used.args) callers.get(lastName(file, arg))?.push({ path: file.path, line })
    }
  }
  return findings.map((finding) => {
    const found = callers.get(nameOf(finding))
    return found && found.length <= MOST_CALLERS
      ? { ...finding, identity: { ...finding.identity, callers: found } }
      : finding
  })
}
