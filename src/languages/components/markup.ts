import type { Span } from '../../model/syntax.js'

export type Framework = 'vue' | 'svelte' | 'astro'

/** The span is that of the content. */
export interface Element extends Span {
  name: string
  attributes: Map<string, string>
}

export interface Markup {
  frontMatter?: Span
  /** The `script` elements that the framework takes as code. */
  scripts: Element[]
  /** Vue's top-level blocks. */
  blocks: Element[]
  /** Where something starts that is never closed, and may have swallowed a script. */
  errorAt?: number
}

const VOID_ELEMENT = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/
const TEXT_ELEMENT = /^(?:script|style)$/

const FRONT_MATTER = /(?:\s*<!--(?:(?!-->)[^])*-->)*\s*---/y
const MARKUP_TOKEN = /<!--|<\/?(?=[a-z>])|\{/gi
const TAG_NAME = /[^\s/>]*/y
const ATTRIBUTE_NAME = /[^\s/>={]*/y
const CODE_TOKEN = /\/[/*]?|---(?![\w$])|<(?=[a-z>])|[{}`'"]/gi
const TEMPLATE_TOKEN = /\\[^]|`|\$\{/g
const REST_OF_LITERAL: Record<string, RegExp> = {
  '"': /(?:[^"\\\n]+|\\[^])*"?/y,
  "'": /(?:[^'\\\n]+|\\[^])*'?/y,
  '/': /(?:[^/\\[\n]+|\\.|\[(?:[^\]\\\n]+|\\.)*\]?)*\/?/y,
}
/** After these, `/` starts a regular expression and `<` an element. */
const BEFORE_OPERAND = /(?:[(,=:[&|?{;>]|(?<![\w$)\]])!|\breturn)$/

/** Finds a component's scripts. It knows only as much of the markup as tells a script from a mention of one. */
export function scanMarkup(text: string, framework: Framework): Markup {
  return new Scanner(text, framework).scan()
}

class Scanner {
  private at = 0
  private readonly found: Markup = { scripts: [], blocks: [] }
  /** Svelte's `{#if}` and the like that are open. */
  private logicDepth = 0

  constructor(
    private readonly text: string,
    private readonly framework: Framework,
  ) {}

  scan(): Markup {
    if (this.framework === 'astro' && this.take(FRONT_MATTER)) this.frontMatter()
    let start = this.at
    while (this.at < this.text.length) {
      if (this.logicDepth === 0) start = this.at
      if (this.node() && (this.logicDepth === 0 || this.at < this.text.length)) continue
      const lastScript = this.text.lastIndexOf('<script')
      if (lastScript >= Math.max(start, this.found.scripts.at(-1)?.start ?? 0))
        this.found.errorAt ??= this.text.slice(start).search(/\S/) + start
    }
    return this.found
  }

  private frontMatter(): void {
    const start = this.at
    if (!this.code('---')) {
      // The parser will say what is wrong with the code.
      this.at = start
      if (!this.skipPast('\n---')) this.found.errorAt = start
    }
    this.found.frontMatter = { start, end: Math.max(start, this.at - '---'.length) }
  }

  /** Passes one element with all inside it, or one comment or expression. False if the text ends first. */
  private node(): boolean {
    const open: string[] = []
    const isOpen = new Map<string, number>()
    do {
      const token = this.next(MARKUP_TOKEN)
      if (token === undefined) return open.length === 0
      if (token === '<!--') {
        if (!this.skipPast('-->')) return false
      } else if (token === '{') {
        if (!this.interpolation(open.length > 0)) return false
      } else if (token === '</') {
        const name = this.take(TAG_NAME)
        this.skipPast('>')
        // An end tag also closes the elements inside that need none, as `li` does not.
        for (const inner of isOpen.get(name) ? open.splice(open.lastIndexOf(name)) : [])
          isOpen.set(inner, (isOpen.get(inner) ?? 0) - 1)
      } else {
        const outcome = this.element(open.length === 0 && this.logicDepth === 0)
        if (outcome === false) return false
        if (outcome === true) continue
        open.push(outcome)
        isOpen.set(outcome, (isOpen.get(outcome) ?? 0) + 1)
      }
    } while (open.length > 0)
    return true
  }

  /** Passes a start tag and any content that is plain text. Gives its name if it stays open, else whether it ended. */
  private element(isTop: boolean): string | boolean {
    const name = this.take(TAG_NAME)
    const attributes = this.attributes()
    if (this.at >= this.text.length) return false
    const isEmpty = this.text[this.at - 1] === '/' || VOID_ELEMENT.test(name)
    const element = { name, attributes, start: ++this.at, end: this.at }
    const isBlock = isTop && this.framework === 'vue'
    if (isBlock) this.found.blocks.push(element)
    if (name === 'script' && (isTop || this.framework === 'astro')) this.found.scripts.push(element)
    if (isEmpty) return true
    const isText = isBlock
      ? name !== 'template' || (attributes.get('lang') || 'html') !== 'html'
      : TEXT_ELEMENT.test(name) || attributes.has('is:raw')
    if (!isText) return name
    const endTag = this.next(new RegExp(`</${name.replace(/\W/g, '\\$&')}\\s*>`, 'gi'))
    element.end = this.at - (endTag?.length ?? 0)
    if (endTag === undefined && name === 'script') this.found.errorAt ??= element.start
    return endTag !== undefined
  }

  /** Stops at the `>` of the tag. */
  private attributes(): Map<string, string> {
    const attributes = new Map<string, string>()
    for (this.take(/[\s/]*/y); (this.text[this.at] ?? '>') !== '>'; this.take(/[\s/]*/y)) {
      const name = this.take(ATTRIBUTE_NAME)
      attributes.set(name, this.take(/\s*=\s*/y) || name === '' ? this.value(name) : '')
    }
    return attributes
  }

  private value(name: string): string {
    const start = this.at
    const quote = this.text[this.at++]
    if (quote === '{' && this.framework !== 'vue') this.code('}')
    else if (quote === '`' && this.framework === 'astro') this.template()
    else if (quote === '"' || quote === "'") {
      if (this.framework === 'svelte' && name !== 'generics') {
        const stop = quote === '"' ? /["{]/g : /['{]/g
        while (this.next(stop) === '{') this.code('}')
      } else this.skipPast(quote)
      return this.text.slice(start + 1, this.at - 1)
    } else {
      this.at = start
      this.take(/(?:[^\s>/]+|\/(?!>))*/y)
    }
    return this.text.slice(start, this.at)
  }

  private interpolation(isInElement: boolean): boolean {
    if (this.framework === 'vue') {
      // With `v-pre`, braces need no partner.
      if (isInElement) this.take(/\{(?:(?!\{\{|\}\})[^]){0,2000}\}\}/y)
      return true
    }
    if (this.framework === 'svelte') {
      if (this.take(/\s*#/y)) this.logicDepth++
      else if (this.take(/\s*\/(?![/*])/y)) this.logicDepth = Math.max(0, this.logicDepth - 1)
    }
    return this.code('}')
  }

  /** Passes JavaScript up to and with `closer`. */
  private code(closer: '}' | '---'): boolean {
    let depth = 0
    let before = '('
    for (let from = this.at, token; (token = this.next(CODE_TOKEN)) !== undefined; from = this.at) {
      const between = this.text.slice(from, this.at - token.length).trimEnd()
      if (between) before = between.slice(-'.return'.length)
      if (token === closer && depth === 0) return true
      if (token === '//' || token === '/*') {
        this.skipPast(token === '//' ? '\n' : '*/')
        continue
      }
      const isOperand = BEFORE_OPERAND.test(before)
      const rest = token !== '/' || isOperand ? REST_OF_LITERAL[token] : undefined
      before = token
      if (rest) this.take(rest)
      else if (token === '`') this.template()
      else if (token === '{') depth++
      else if (token === '}') depth--
      else if (token === '<' && isOperand && closer === '}' && this.framework === 'astro') {
        this.at--
        this.node()
        before = '>'
      }
    }
    return false
  }

  private template(): void {
    for (let token; (token = this.next(TEMPLATE_TOKEN)) !== undefined && token !== '`';)
      if (token === '${') this.code('}')
  }

  /** Passes what a sticky pattern matches here. */
  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at
    const taken = pattern.exec(this.text)?.[0] ?? ''
    this.at += taken.length
    return taken
  }

  /** Passes the next match of a global pattern, or else all the text. */
  private next(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at
    const match = pattern.exec(this.text)
    this.at = match ? pattern.lastIndex : this.text.length
    return match?.[0]
  }

  private skipPast(end: string): boolean {
    const index = this.text.indexOf(end, this.at)
    this.at = index < 0 ? this.text.length : index + end.length
    return index >= 0
  }
}
