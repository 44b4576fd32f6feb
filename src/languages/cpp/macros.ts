import type { Token } from '../faults/tokens.js'
import { KEYWORDS, MACRO, PRIMITIVES, TYPE_STARTS, words } from './keywords.js'
import { StatementMacros, type MacroHead } from './statement-macros.js'
import { TokenFilter } from './token-filter.js'

const CLASS_KEYS = words('class struct union enum')
const QUALIFIERS = words(
  'const volatile static extern inline virtual explicit friend typedef mutable constexpr consteval constinit register thread_local typename template class struct union enum final',
)
const AFTER_PARAMETERS = words('const volatile noexcept override final throw try requires asm')
const ACCESS = words('public protected private')
const STARTS_DECLARATION = words(
  'namespace using template typedef extern static_assert signals public protected private }',
)
const ENDS_NAME = words('( ; = { } [ , : )')

/** What has been seen of a declaration outside any function. */
interface Head {
  tokens: Token[]
  /** The names so far, counting a type as one. A declaration has two: its type and its own. */
  names: number
  angles: number
  hasParameters: boolean
  /** It has reached an initialiser or a list of bases, where capitals are ordinary names. */
  isPastName: boolean
}

type Contents = 'declarations' | 'enumerators' | 'statements'

const newHead = (): Head => ({ tokens: [], names: 0, angles: 0, hasParameters: false, isPastName: false })

/** Removes or respells what the grammar would trip on, since it knows nothing of macros. */
export class MacroFilter extends TokenFilter {
  readonly heads: ReadonlyMap<number, MacroHead>
  private head = newHead()
  private readonly braces: Contents[] = ['declarations']

  /** `loopMacros` are those that the file defines as loops. */
  constructor(tokens: Token[], loopMacros: ReadonlySet<string>) {
    super(tokens)
    const statements = new StatementMacros(this, loopMacros)
    this.heads = statements.heads
    for (let token = tokens[0]; token; token = tokens[this.at]) {
      if (token.text === '{') this.braces.push(this.contentsOfBrace())
      else if (token.text === '}' && this.braces.length > 1) this.braces.pop()
      if (token.text === '{' || token.text === '}' || token.text === ';') {
        this.head = newHead()
        this.keep()
      } else if (this.braces.at(-1) === 'declarations') this.inDeclaration(token)
      else if (this.braces.at(-1) === 'enumerators') this.inEnumeration()
      else statements.advance()
    }
  }

  /** Inside a function, only a class holds declarations. */
  private opensLocalClass(): boolean {
    let at = this.at - 1
    while (
      this.brackets.isWord(at)
        ? !CLASS_KEYS.has(this.textAt(at))
        : /^(::?|[<>,])$/.test(this.textAt(at)) && at > this.at - 60
    )
      at--
    return /^(class|struct|union)$/.test(this.textAt(at)) && /^([{:]|final)$/.test(this.textAt(at + 2))
  }

  private contentsOfBrace(): Contents {
    if (this.braces.at(-1) === 'statements') return this.opensLocalClass() ? 'declarations' : 'statements'
    const { tokens, hasParameters } = this.head
    const has = (pattern: RegExp) => tokens.some(({ text }) => pattern.test(text))
    const isLinkage = tokens.at(-1)?.kind === 'string' && tokens.at(-2)?.text === 'extern'
    if (isLinkage || tokens.at(-1)?.text === 'export' || has(/^namespace$/)) return 'declarations'
    if (hasParameters || (has(/^=$/) && !has(/^template$/))) return 'statements'
    if (has(/^enum$/)) return 'enumerators'
    return has(/^(class|struct|union)$/) ? 'declarations' : 'statements'
  }

  /** An enumerator with arguments is a macro that stands for several. */
  private inEnumeration(): void {
    if (this.textAt(this.at) + this.textAt(this.at + 1) === '[[') return this.omit(this.afterAttribute())
    const end = this.after(this.at)
    const isEnumerator = /^[{,]$/.test(this.textAt(this.at - 1))
    this.keep()
    if (isEnumerator) this.omit(end)
  }

  private isName(at: number): boolean {
    const text = this.textAt(at)
    if (this.tokens[at]?.kind !== 'word' || QUALIFIERS.has(text) || this.textAt(at + 1) === '::') return false
    return !(PRIMITIVES.has(text) && PRIMITIVES.has(this.textAt(at + 1)))
  }

  private namesFrom(from: number): number {
    let names = 0
    let angles = 0
    for (
      let at = from;
      names < 2 && at < from + 60 && (angles > 0 || !ENDS_NAME.has(this.textAt(at)));
      at++
    ) {
      const text = this.textAt(at)
      if (text === '<') angles++
      else if (text === '>') angles--
      else if (text === '~' || text === 'explicit' || (angles === 0 && this.isName(at))) names++
    }
    return names
  }

  private inDeclaration(token: Token): void {
    const { head, at } = this
    const { text } = token
    const isOpen = !head.isPastName && head.angles === 0
    if (text === '[' && this.textAt(at + 1) === '[') return this.keep(this.afterAttribute())
    if (text === '(' && this.textAt(at - 1) === 'decltype' && this.omitListOfOperands()) return
    if (head.tokens.length === 0 && this.omitModuleSyntax()) return
    if (isOpen && MACRO.test(text) && this.omitMacro()) return
    if (/^(slots|Q_SLOTS)$/.test(text) && ACCESS.has(this.textAt(at - 1))) return this.omit()
    if (/^(signals|Q_SIGNALS)$/.test(text) && this.textAt(at + 1) === ':') return this.respell('public')
    if (text === ':' && (head.tokens.length === 0 || ACCESS.has(head.tokens.at(-1)?.text ?? '')))
      this.head = newHead()
    else head.tokens.push(token)
    if (text === '(') {
      head.hasParameters ||= head.angles === 0 && !/^(alignas|decltype)$/.test(this.textAt(at - 1))
      this.parameters()
      if (isOpen) this.omitOldParameters()
      return
    }
    if (text === '<' && this.textAt(at - 1) !== 'operator' && this.textAt(at - 2) !== 'operator')
      head.angles++
    else if (text === '>') head.angles = Math.max(0, head.angles - 1)
    else if (isOpen && /^([:,[]|->|operator|=)$/.test(text)) head.isPastName = text !== '[' || head.names > 0
    else if (isOpen && this.isName(at)) head.names++
    if (head.hasParameters && text === 'operator') head.isPastName = false
    this.keep()
  }

  /** Modules decide only who sees what, and every name is taken to be visible everywhere. */
  private omitModuleSyntax(): boolean {
    const { at } = this
    let end = at + 1
    if (this.textAt(at) === 'export') {
      if (this.textAt(end) === '{') return false
    } else {
      if (!/^(module|import)$/.test(this.textAt(at))) return false
      while (this.tokens[end]?.kind === 'mark' ? /^[.:<>/-]$/.test(this.textAt(end)) : this.tokens[end]) end++
      if (this.textAt(end++) !== ';') return false
    }
    this.omit(end)
    return true
  }

  /** Nothing in `decltype(a, b)` is run, and the grammar allows no comma there. */
  private omitListOfOperands(): boolean {
    const close = this.brackets.partner(this.at)
    let comma = this.at + 1
    while (comma < close && this.textAt(comma) !== ',') comma = this.brackets.next(comma)
    if (comma >= close) return false
    this.keep()
    this.respell('_', close)
    this.keep()
    return true
  }

  /** Keeps a list of parameters without the macros in it, as in `(LIST(int) *all, int size UNUSED)`. */
  private parameters(): void {
    const close = this.brackets.partner(this.at)
    for (this.keep(); this.at <= close;) {
      const { at } = this
      const [isMacro, end] = [MACRO.test(this.textAt(at)), this.after(at)]
      const [before, next] = [this.textAt(at - 1), this.textAt(end)]
      const followsName =
        this.isName(at - 1) &&
        !KEYWORDS.has(before) &&
        !TYPE_STARTS.has(this.textAt(at - 2)) &&
        !/^[(,]$/.test(this.textAt(at - 2))
      const isAside = followsName ? /^[,)]$/.test(next) : before === '*' && this.isName(end)
      if (isMacro && isAside) this.omit(end)
      else this.keep()
      const isType = isMacro && this.at < end && /^([(,]|const)$/.test(before)
      if (isType && (this.brackets.isWord(end) || /^[*&]$/.test(next))) this.omit(end)
    }
  }

  private afterAttribute(): number {
    let at = this.at
    while (!/^[\]};]$/.test(this.textAt(at))) at++
    return this.textAt(at) === ']' ? at + 2 : at
  }

  /** One with initialisers, which no type can come before. */
  private isConstructor(from: number): boolean {
    let at = from
    while (at < from + 60 && !/^[(;{}]$/.test(this.textAt(at + 1))) at++
    if (at > from && this.textAt(at - 1) !== '::') return false
    const end = this.after(at)
    return end > at + 1 && this.textAt(this.textAt(end) === 'noexcept' ? this.after(end) : end) === ':'
  }

  private omitMacro(): boolean {
    const { head, at } = this
    const end = this.after(at)
    const next = this.tokens[end]
    const nextText = this.textAt(end)
    if (
      /^(::|namespace)$/.test(this.textAt(at - 1)) ||
      nextText === '<' ||
      (nextText === '::' && end === at + 1)
    )
      return false
    const hasArguments = end > at + 1
    const names = head.names + this.namesFrom(end)
    const isFirst = head.tokens.length === 0
    const namesType =
      CLASS_KEYS.has(head.tokens.at(-1)?.text ?? '') && next?.kind === 'word' && nextText !== 'final'
    const isAside =
      head.hasParameters ||
      (names >= 2 && !(head.names === 0 && /^[*&]$/.test(nextText) && !hasArguments)) ||
      this.isConstructor(end) ||
      (hasArguments &&
        MACRO.test(nextText) &&
        this.after(end) > end + 1 &&
        this.brackets.isWord(this.after(end))) ||
      /^__(attribute(__)?|declspec)$/.test(this.textAt(at)) ||
      (namesType && (hasArguments || /^([{:<]|::|final)$/.test(this.textAt(end + 1)))) ||
      (isFirst && (STARTS_DECLARATION.has(nextText) || CLASS_KEYS.has(nextText))) ||
      (isFirst &&
        next?.startsLine === true &&
        MACRO.test(nextText) &&
        (hasArguments || this.textAt(end + 1) === '('))
    if (isAside) {
      this.omit(end)
      return true
    }
    // It stands for a type, as in `API(int) open(void)`, or for the head of a function, as in `TEST("name") {`.
    const isType = next?.kind === 'word' && !AFTER_PARAMETERS.has(nextText) && !MACRO.test(nextText)
    const isHead =
      nextText === '{' &&
      (this.tokens.slice(at, end).some(({ kind }) => kind === 'string' || kind === 'number') ||
        (KEYWORDS.has(this.textAt(end - 2)) && !PRIMITIVES.has(this.textAt(end - 2))))
    if (!hasArguments || head.names > 0 || !(isType || isHead)) return false
    head.names++
    head.hasParameters = isHead
    this.keep(at + (isHead ? 2 : 1))
    this.omit(isHead ? end - 1 : end)
    return true
  }

  /** Before 1989, the types of parameters stood between their list and the body. */
  private omitOldParameters(): void {
    const first = this.tokens[this.at]
    if (first?.kind !== 'word' || (AFTER_PARAMETERS.has(first.text) && first.text !== 'const')) return
    const length = this.tokens
      .slice(this.at, this.at + 200)
      .findIndex(({ text }) => text === '{' || text === '}')
    if (this.textAt(this.at + length) === '{' && this.textAt(this.at + length - 1) === ';')
      this.omit(this.at + length)
  }
}
