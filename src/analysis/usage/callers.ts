import type { AnalysedFinding } from '../../model/analysis.js'
import { Memo } from '../link/memos.js'
import type { Program } from '../link/program.js'
import { MENTIONS } from '../link/topics.js'
import { lastName } from '../link/values.js'

/** With more, the name is too common to tell who calls which function. */
const MOST_CALLERS = 30

type Caller = NonNullable<AnalysedFinding['identity']['callers']>[number]

/** These are not called by their names. */
const UNNAMED = ['constructor', '__init__', 'default']

export class Callers {
  private readonly byName: Memo<string, Caller[] | undefined>

  constructor(program: Program) {
    this.byName = new Memo(program.ledger, (name) => callersOf(program, name), { meanwhile: undefined })
  }

  /** Notes, for a warning or an error, the lines that call or pass on a function with the name of the one that holds it. */
  noteIn(finding: AnalysedFinding): AnalysedFinding {
    const name =
      finding.severity === 'note' ? undefined : /(?:^|\.)([^.<>]+)$/.exec(finding.identity.scope)?.[1]
    const callers = name === undefined || UNNAMED.includes(name) ? undefined : this.byName.of(name)
    return callers ? { ...finding, identity: { ...finding.identity, callers } } : finding
  }
}

function callersOf({ names }: Program, name: string): Caller[] | undefined {
  const callers: Caller[] = []
  for (const file of names.find(MENTIONS, name)) {
    if (file.role === 'test') continue
    for (const { value, line } of file.code.sites) {
      const used = file.value(value)
      const isNamed = (id: number) => lastName(file, id) === name
      if (used.kind === 'call' ? isNamed(used.callee) || used.args.some(isNamed) : isNamed(value))
        callers.push({ path: file.path, line })
    }
    if (callers.length > MOST_CALLERS) return undefined
  }
  return callers
}
