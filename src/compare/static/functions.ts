import { append } from '../../analysis/maps.js'
import type { AnalysedFunction, Analysis } from '../../model/analysis.js'
import type { Location } from '../../model/report.js'
import type { Diff } from './diff.js'
import { Matching, type Side, type Stage } from './matching.js'

/** Shorter bodies have the same shape by chance. */
const DISTINCTIVE_TOKENS = 12

/** Knows which function of head each function of base became. */
export class FunctionMatch {
  private readonly byPath = {
    base: new Map<string, AnalysedFunction[]>(),
    head: new Map<string, AnalysedFunction[]>(),
  }
  private readonly matching: Matching<AnalysedFunction>

  constructor(
    analyses: Record<Side, Analysis>,
    private readonly diff: Diff,
  ) {
    for (const side of ['base', 'head'] as const)
      for (const fn of analyses[side].functions) append(this.byPath[side], fn.path, fn)
    const changed = {
      base: analyses.base.functions.filter(({ path }) => diff.ofBase(path)),
      head: analyses.head.functions.filter(({ path }) => diff.ofHead(path)),
    }
    this.matching = new Matching(changed, (fn, side) => ({
      path: this.pathOf(fn, side),
      line: side === 'base' ? diff.follow(fn.path, fn.startLine).line : fn.startLine,
    }))
    this.matching.run(this.stages())
  }

  headOf(base: AnalysedFunction): AnalysedFunction | undefined {
    return this.diff.ofBase(base.path) ? this.matching.headOf(base) : this.twinOf(base, 'base')
  }

  baseOf(head: AnalysedFunction): AnalysedFunction | undefined {
    return this.diff.ofHead(head.path) ? this.matching.baseOf(head) : this.twinOf(head, 'head')
  }

  /** The innermost function round a place; of several on one line, the one with this name. */
  around(side: Side, { path, startLine }: Location, name?: string): AnalysedFunction | undefined {
    const holders = this.byPath[side]
      .get(path)
      ?.filter((fn) => fn.startLine <= startLine && fn.endLine >= startLine)
    return holders?.findLast((fn) => fn.name === name) ?? holders?.at(-1)
  }

  private pathOf(fn: AnalysedFunction, side: Side): string {
    return side === 'base' ? this.diff.headPath(fn.path) : fn.path
  }

  /** In a file that the change leaves alone, both sides have the same functions in the same order. */
  private twinOf(fn: AnalysedFunction, side: Side): AnalysedFunction | undefined {
    const index = this.byPath[side].get(fn.path)?.indexOf(fn) ?? -1
    const twin = this.byPath[side === 'base' ? 'head' : 'base'].get(fn.path)?.[index]
    return twin?.name === fn.name ? twin : undefined
  }

  private stages(): Stage<AnalysedFunction>[] {
    const inFile = (key: (fn: AnalysedFunction) => string | undefined): Stage<AnalysedFunction> => ({
      key: (fn, side) => {
        const own = key(fn)
        return own === undefined ? own : `${this.pathOf(fn, side)}\0${own}`
      },
    })
    const whenNamed = (fn: AnalysedFunction, key: string) => (fn.name.endsWith('>') ? undefined : key)
    const distinctiveShape = (fn: AnalysedFunction) =>
      parseInt(fn.shape) >= DISTINCTIVE_TOKENS ? fn.shape : undefined
    const keepsLines = (base: AnalysedFunction, head: AnalysedFunction) => this.keepsLines(base, head)
    return [
      inFile((fn) => `${fn.name}\0${fn.shape}`),
      inFile((fn) => whenNamed(fn, fn.name)),
      // Moved or renamed, and otherwise the same.
      { key: (fn) => `${ownName(fn)}\0${fn.shape}` },
      inFile((fn) => fn.shape),
      { key: distinctiveShape },
      // Edited as well.
      { ...inFile(ownName), allows: keepsLines },
      inFile((fn) => fn.name),
      { key: (fn) => whenNamed(fn, fn.name), allows: isOfLikeSize },
      { ...inFile(() => ''), allows: keepsLines },
      { key: (fn) => whenNamed(fn, ownName(fn)), allows: isOfLikeSize },
    ]
  }

  /** Whether the diff keeps most lines of the longer one in both. */
  private keepsLines(base: AnalysedFunction, head: AnalysedFunction): boolean {
    const follow = (line: number) => this.diff.follow(base.path, line)
    if (follow(base.startLine).line > head.endLine || follow(base.endLine).line < head.startLine) return false
    let kept = 0
    for (let baseLine = base.startLine; baseLine <= base.endLine; baseLine++) {
      const { line, isKept } = follow(baseLine)
      if (isKept && line >= head.startLine && line <= head.endLine) kept++
    }
    return 2 * kept > Math.max(base.endLine - base.startLine, head.endLine - head.startLine)
  }
}

/** The name without the class or function round it. An anonymous one, such as `<get /a.b>`, may hold dots. */
function ownName({ name }: AnalysedFunction): string {
  return name.slice(name.endsWith('>') ? name.lastIndexOf('<') : name.lastIndexOf('.') + 1)
}

function isOfLikeSize(base: AnalysedFunction, head: AnalysedFunction): boolean {
  return Math.max(base.codeLines, head.codeLines) <= 2 * Math.min(base.codeLines, head.codeLines)
}
