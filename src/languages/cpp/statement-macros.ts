import { KEYWORDS, MACRO, PRIMITIVES, TYPE_STARTS } from './keywords.js'
import type { TokenFilter } from './token-filter.js'

/** What a macro that heads a statement stands for. Either kind reaches the parser as an `if`. */
export type MacroHead = 'loop' | 'block'

// What the name of a macro from another file tells. One with a mere word for looping needs braces to be believed.
const FOR_EACH = /for_?(each|all)/i
const FOREVER = /forever$/i
const LOOP_WORD = /(^|_)(for|each|iter|iterate|loop|repeat|rep|traverse|walk|while)(_|$)/i
const STARTS_STATEMENT = /^(if|for|while|do|switch|case|default|return|break|continue|goto|try|throw|})$/
/** The grammar takes these for keywords. */
const SIZED_TYPE = /^(s?size|ptrdiff|u?int(\d+|ptr)|char\d+)_t$/
const LONGEST_TYPE = 24
const CONTROL = /^(if|constexpr|for|while|switch)$/

/** Respells the macros inside functions, and the little else there that the grammar lacks. */
export class StatementMacros {
  /** By offset. */
  readonly heads = new Map<number, MacroHead>()
  /** The closing brackets of heads, after which a statement starts. */
  private readonly headEnds = new Set<number>()
  /** The closing brackets of macros that need no semicolon. */
  private readonly statementEnds = new Set<number>()

  constructor(
    private readonly filter: TokenFilter,
    private readonly loopMacros: ReadonlySet<string>,
  ) {}

  /** Deals with the next token, and perhaps with more. */
  advance(): void {
    const { filter } = this
    const { at } = filter
    const [before, text, next] = [filter.textAt(at - 1), filter.textAt(at), filter.textAt(at + 1)]
    if (before === 'if' && text === '!' && next === 'consteval') filter.omit()
    else if (text === 'consteval' && next === '{') filter.respell('(1)')
    else if (before === 'if' && next === '(' && MACRO.test(text)) filter.omit()
    else if (this.isSuffix(at) || (text === 'typename' && filter.textAt(at + 2) === '::')) filter.omit()
    else if (/^__?asm$/.test(text) && next === '{') filter.respell(';', filter.brackets.next(at + 1))
    else if (text === 'throw' && /^[(,?]$/.test(before) && next !== ')') filter.respell('!')
    else if ((before === '(' || before === ',') && this.isNoValue(at)) this.dropArgument()
    else if (this.isName(at) && this.startsStatement(at)) this.statement()
    else filter.keep()
    if (this.statementEnds.delete(filter.at - 1)) filter.insert(';')
  }

  private isName(at: number): boolean {
    return this.filter.brackets.isWord(at) && !KEYWORDS.has(this.filter.textAt(at))
  }

  /** As in `"%"PRIu64" rows"`, which the grammar takes for a literal of the user's own. */
  private isSuffix(at: number): boolean {
    const [before, token] = [this.filter.tokens[at - 1], this.filter.tokens[at]]
    return before?.kind === 'string' && before.text !== '""' && before.end === token?.start && this.isName(at)
  }

  private holdsValues(brace: number): boolean {
    let outermost = brace
    while (this.filter.textAt(outermost - 1) === '{') outermost--
    return /^([=,]|return)$/.test(this.filter.textAt(outermost - 1))
  }

  private startsStatement(at: number): boolean {
    const { filter } = this
    const before = filter.textAt(at - 1)
    const brace = filter.brackets.holder(at)
    if (filter.brackets.text(brace) !== '{' || this.holdsValues(brace)) return false
    if (before !== ')')
      return /^([;{}:]|else|do)$/.test(before) || filter.omitted.at(-1) === filter.tokens[at - 1]
    return this.headEnds.has(at - 1) || CONTROL.test(filter.textAt(filter.brackets.previous(at - 1)))
  }

  private statement(): void {
    const { filter } = this
    const { at } = filter
    const [name, end] = [filter.textAt(at), filter.after(at)]
    const next = filter.tokens[end]
    const hasArguments = end > at + 1
    const opensBlock = next?.text === '{'
    const isFollowed = next !== undefined && (next.kind === 'word' || next.text === '}')
    const isSurelyLoop = this.loopMacros.has(name) || (hasArguments ? FOR_EACH : FOREVER).test(name)
    const isLoop = opensBlock
      ? isSurelyLoop || (hasArguments && LOOP_WORD.test(name))
      : isSurelyLoop && next?.kind === 'word'
    if (isLoop) return this.head('loop', end)
    if (opensBlock && (hasArguments || (MACRO.test(name) && this.holdsStatements(end))))
      return this.head('block', end)
    if (!isFollowed) return filter.keep()
    const standsAlone = next.startsLine || STARTS_STATEMENT.test(next.text)
    if (!hasArguments) {
      const isBare =
        MACRO.test(name) &&
        (STARTS_STATEMENT.test(next.text)
          ? next.text !== '}' || filter.textAt(at - 1) !== '{'
          : next.startsLine && filter.tokens[at]?.startsLine === true && name.includes('_'))
      return isBare || /^(emit|Q_EMIT)$/.test(name) ? filter.omit() : filter.keep()
    }
    // As the only item between braces, it may be a value.
    const mayBeValue = next.text === '}' && !/^[;})]$/.test(filter.textAt(at - 1)) && !this.isInBlock(at)
    filter.keep()
    if (mayBeValue || /^(and|or)$/.test(next.text)) return
    if (standsAlone || filter.textAt(end + 1) === '(') {
      this.headEnds.add(end - 1)
      this.statementEnds.add(end - 1)
    } else filter.omit(end)
  }

  private isInBlock(at: number): boolean {
    const { brackets } = this.filter
    const brace = brackets.holder(at)
    return (
      brackets.text(brace - 1) === ')' &&
      brackets.isWord(brackets.previous(brace - 1)) &&
      brackets.text(brackets.previous(brace - 1)) !== 'return'
    )
  }

  private holdsStatements(brace: number): boolean {
    return !/^[;,.)]$/.test(this.filter.textAt(this.filter.brackets.next(brace)))
  }

  private head(kind: MacroHead, end: number): void {
    const { filter } = this
    const { at } = filter
    this.heads.set(filter.tokens[at]?.start ?? 0, kind)
    this.headEnds.add(end - 1)
    if (end <= at + 3) return filter.respell('if(1)', end)
    // Qt's `foreach (Item item, items)` is a range loop.
    let comma = at + 2
    while (comma < end && filter.textAt(comma) !== ',') comma = filter.brackets.next(comma)
    const declares =
      kind === 'loop' &&
      /^(\w+_)?foreach$/i.test(filter.textAt(at)) &&
      comma > at + 3 &&
      comma < end &&
      [at + 2, comma - 1].every((each) => filter.brackets.isWord(each)) &&
      !/^(\.|->)$/.test(filter.textAt(comma - 2))
    filter.respell(declares ? 'for' : 'if')
    if (!declares) return
    filter.keep(comma)
    filter.respell(':')
  }

  private endOfArgument(first: number): number {
    const { filter } = this
    let end = first
    while (!/^[,);{}]$/.test(filter.textAt(end))) end = filter.brackets.next(end)
    return end
  }

  /** Whether an argument starts here that only a macro could take: a type, an operator, a keyword or nothing. */
  private isNoValue(first: number): boolean {
    const { filter } = this
    const { brackets } = filter
    const open = brackets.holder(first)
    if (brackets.text(open) !== '(' || !this.isName(open - 1) || this.isName(open - 2)) return false
    const [text, next] = [filter.textAt(first), filter.textAt(first + 1)]
    if (text === ')' || text === ',') return text === ',' || first > open + 1
    const end = this.endOfArgument(first)
    if (!/^[,)]$/.test(filter.textAt(end))) return false
    const parts = filter.tokens.slice(first, Math.min(end, first + LONGEST_TYPE))
    if (parts.every(({ kind }) => kind === 'mark')) return !/^[([]$/.test(text)
    // The comma before or after it may be a template's.
    const count = (angle: string) => parts.filter((part) => part.text === angle).length
    if (end > first + LONGEST_TYPE || count('<') !== count('>')) return false
    if (PRIMITIVES.has(text) || (end === first + 1 && SIZED_TYPE.test(text))) return next !== '('
    return TYPE_STARTS.has(text) || /^[*&]$/.test(filter.textAt(end - 1))
  }

  private dropArgument(): void {
    const { filter } = this
    const end = this.endOfArgument(filter.at)
    if (end > filter.at) return filter.respell('_', end)
    if (filter.kept.at(-1)?.text === ',') filter.kept.pop()
    if (filter.kept.at(-1)?.text === '(' && filter.textAt(end) === ',') filter.omit()
    else filter.keep()
  }
}
