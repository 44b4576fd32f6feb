import type { Site } from '../../model/facts.js'
import { isFallback } from '../flow/fallbacks.js'
import { isConditional } from '../flow/guards.js'
import { Loops } from '../flow/loops.js'
import { outlives } from '../flow/variance.js'
import type { Step } from '../io/reach.js'
import { Memo } from '../link/memos.js'
import type { Program } from '../link/program.js'
import type { FunctionRef, SourceFile } from '../link/source-file.js'
import { literalText, origin, rootOf } from '../link/values.js'

/** Work that every call of a helper does again, whatever its arguments. */
export interface FixedWork {
  work: 'compile' | 'sort'
  /** The calls down to the work, its own site last. */
  steps: Step[]
}

const MOST_STEPS = 2

export class HelperWork {
  private readonly known: Memo<FunctionRef, FixedWork | undefined>

  constructor(private readonly program: Program) {
    this.known = new Memo(program.ledger, (fn) => this.find(fn), { meanwhile: undefined })
  }

  behind(file: SourceFile, site: Site): FixedWork | undefined {
    const { functions, isGuess, builds } = this.program.calls.resolve(file, site.value)
    const [helper, other] = functions
    return helper && !other && !isGuess && !builds ? this.known.of(helper) : undefined
  }

  private find(within: FunctionRef): FixedWork | undefined {
    const { file, facts } = within
    if (facts.annotations.some(({ name }) => /cache|memo/i.test(name))) return undefined
    for (const site of this.program.shared(Loops).sitesOf(file, facts.region)) {
      if (site.kind !== 'call' || site.region !== facts.region) continue
      const work = this.ownWork(within, site)
      const found = work ? { work, steps: [] } : this.behind(file, site)
      if (!found || found.steps.length >= MOST_STEPS || (!work && found.work === 'sort')) continue
      if (!isConditional(file, site, facts.region) && !isFallback(file, site, facts.region))
        return { work: found.work, steps: [{ within, site }, ...found.steps] }
    }
    return undefined
  }

  private ownWork({ file, facts }: FunctionRef, site: Site): FixedWork['work'] | undefined {
    const { builtin, subject } = this.program.calls.resolve(file, site.value)
    if (subject === undefined) return undefined
    // The interpreters keep the patterns that they have compiled.
    if (builtin?.cost === 'compile') {
      const isKept = file.code.family === 'javascript' || file.code.family === 'python'
      return !isKept && !builtin.on && literalText(file, origin(file, subject)) !== undefined
        ? 'compile'
        : undefined
    }
    const isField = ['self', 'global'].includes(file.value(rootOf(file, subject)).kind)
    const isNamed = file.value(subject).kind !== 'call' || file.code.family === 'cpp'
    return builtin?.cost === 'sort' && isField && isNamed && outlives(file, subject, facts.region)
      ? 'sort'
      : undefined
  }
}
