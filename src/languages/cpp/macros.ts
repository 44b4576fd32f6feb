import type { Token } from './tokens.js'

const words = (text: string) => new Set(text.split(' '))

const MACRO = /^_*[A-Z][A-Z0-9_]+$|^__[a-z]\w*$|^_[A-Z]\w*_$/
const LOOP_MACRO = /^(?!for_each$)\w*for_?each\w*$/i
const PRIMITIVES = words('void bool char short int long float double signed unsigned auto')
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
export class MacroFilter {
  readonly kept: Token[] = []
  readonly omitted: Token[] = []
  private readonly closers = new Map<number, number>()
  private at = 0
  private head = newHead()
  private readonly braces: Contents[] = ['declarations']

  constructor(private readonly tokens: Token[]) {
    const open: number[] = []
    tokens.forEach(({ text }, at) => {
      if (text === '(') open.push(at)
      else if (text === ')') this.closers.set(open.pop() ?? -1, at)
    })
    for (let token = tokens[0]; token; token = tokens[this.at]) {
      if (token.text === '{') this.braces.push(this.contentsOfBrace())
      else if (token.text === '}' && this.braces.length > 1) this.braces.pop()
      if (token.text === '{' || token.text === '}' || token.text === ';') {
        this.head = newHead()
        this.keep(this.at + 1)
      } else if (this.braces.at(-1) === 'declarations') this.inDeclaration(token)
      else if (this.braces.at(-1) === 'enumerators') this.inEnumeration()
      else this.inStatement(token)
    }
  }

  private textAt(at: number): string {
    return this.tokens[at]?.text ?? '}'
  }

  /** The position after a name and the arguments that it may have. */
  private after(at: number): number {
    return (this.closers.get(at + 1) ?? at) + 1
  }

  private keep(end: number): void {
    for (const token of this.tokens.slice(this.at, end)) this.kept.push(token)
    this.at = end
  }

  private omit(end: number): void {
    for (const token of this.tokens.slice(this.at, end)) this.omitted.push(token)
    this.at = end
  }

  private respell(token: Token, text: string): void {
    this.kept.push({ ...token, text })
    this.at++
  }

  private contentsOfBrace(): Contents {
    const { tokens, hasParameters } = this.head
    const has = (pattern: RegExp) => tokens.some(({ text }) => pattern.test(text))
    const isLinkage = tokens.at(-1)?.kind === 'string' && tokens.at(-2)?.text === 'extern'
    if (isLinkage || has(/^namespace$/)) return 'declarations'
    if (hasParameters || (has(/^=$/) && !has(/^template$/))) return 'statements'
    if (has(/^enum$/)) return 'enumerators'
    return has(/^(class|struct|union)$/) ? 'declarations' : 'statements'
  }

  /** An enumerator with arguments is a macro that stands for several. */
  private inEnumeration(): void {
    const end = this.after(this.at)
    const isEnumerator = /^[{,]$/.test(this.textAt(this.at - 1))
    this.keep(this.at + 1)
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
    if (isOpen && MACRO.test(text) && this.omitMacro()) return
    if (/^(slots|Q_SLOTS)$/.test(text) && ACCESS.has(this.textAt(at - 1))) return this.omit(at + 1)
    if (/^(signals|Q_SIGNALS)$/.test(text) && this.textAt(at + 1) === ':')
      return this.respell(token, 'public')
    if (text === ':' && (head.tokens.length === 0 || ACCESS.has(head.tokens.at(-1)?.text ?? '')))
      this.head = newHead()
    else head.tokens.push(token)
    if (text === '(') {
      head.hasParameters ||= head.angles === 0 && !/^(alignas|decltype)$/.test(this.textAt(at - 1))
      this.keep(this.after(at - 1) > at ? this.after(at - 1) : at + 1)
      if (isOpen) this.omitOldParameters()
      return
    }
    if (text === '<' && this.textAt(at - 1) !== 'operator' && this.textAt(at - 2) !== 'operator')
      head.angles++
    else if (text === '>') head.angles = Math.max(0, head.angles - 1)
    else if (isOpen && /^([:,[]|->|operator|=)$/.test(text)) head.isPastName = text !== '[' || head.names > 0
    else if (isOpen && this.isName(at)) head.names++
    if (head.hasParameters && text === 'operator') head.isPastName = false
    this.keep(at + 1)
  }

  private afterAttribute(): number {
    let at = this.at
    while (!/^[\]};]$/.test(this.textAt(at))) at++
    return this.textAt(at) === ']' ? at + 2 : at
  }

  private omitMacro(): boolean {
    const { head, at } = this
    const end = this.after(at)
    const next = this.tokens[end]
    const nextText = this.textAt(end)
    if (this.textAt(at - 1) === '::' || nextText === '<' || (nextText === '::' && end === at + 1))
      return false
    const hasArguments = end > at + 1
    const names = head.names + this.namesFrom(end)
    const isFirst = head.tokens.length === 0
    const namesType =
      CLASS_KEYS.has(head.tokens.at(-1)?.text ?? '') && next?.kind === 'word' && nextText !== 'final'
    const isBeforeConstructor = this.after(end) > end + 1 && this.textAt(this.after(end)) === ':'
    const isAside =
      head.hasParameters ||
      names >= 2 ||
      isBeforeConstructor ||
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
      this.tokens.slice(at, end).some(({ kind }) => kind === 'string' || kind === 'number')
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

  private inStatement(token: Token): void {
    const { at } = this
    const next = this.tokens[this.after(at)]
    if (token.kind !== 'word' || !/^([;{}):]|else)$/.test(this.textAt(at - 1)) || !next)
      return this.keep(at + 1)
    const hasArguments = this.after(at) > at + 1
    if (hasArguments && (next.text === '{' || next.kind === 'word') && LOOP_MACRO.test(token.text))
      return this.loopMacro(token)
    const isBare =
      token.startsLine && next.startsLine && next.kind === 'word' && /^[A-Za-z]*_[A-Z_]+$/.test(token.text)
    const isSignal = /^(emit|Q_EMIT)$/.test(token.text) && next.kind === 'word'
    if (!hasArguments && (isBare || isSignal)) this.omit(at + 1)
    else this.keep(at + 1)
  }

  /** `foreach (Item item, items)` becomes a range loop, and any other loop macro a `while` of its arguments. */
  private loopMacro(token: Token): void {
    const end = this.after(this.at)
    const commas = this.tokens
      .slice(this.at, end)
      .flatMap(({ text }, offset) => (text === ',' ? [this.at + offset] : []))
    const comma = commas[0] ?? 0
    const declares =
      comma > this.at + 3 &&
      this.tokens[comma - 1]?.kind === 'word' &&
      !/^(\.|->)$/.test(this.textAt(comma - 2)) &&
      this.tokens[this.at + 2]?.kind === 'word'
    this.respell(token, declares ? 'for' : 'while')
    const separator = this.tokens[comma]
    if (!declares || !separator) return
    this.keep(comma)
    this.respell(separator, ':')
  }
}
