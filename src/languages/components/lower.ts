import type { Expression, FileSyntax, Span, Statement } from '../../model/syntax.js'
import { lower as lowerScript, type Dialect } from '../typescript/lower.js'
import { scanMarkup, type Element, type Framework, type Markup } from './markup.js'

/** Any other `type` makes a script data, as `application/ld+json` does. */
const CODE_TYPE = /^(?:|module|ts|text\/(?:babel|partytown)|\w+\/(?:x-)?(?:java|ecma|type)script)$/i
const KNOWN_LANG = /^(?:|[jt]sx?|(?:java|type)script|babel)$/i
const NAME = /[\p{ID_Start}_$][\p{ID_Continue}$]*/gu
const HYPHENATED_NAME = /[\p{ID_Start}_$][\p{ID_Continue}$-]*/gu

interface Script extends Span {
  /** Astro sends each script element to the browser as a module of its own. */
  hasOwnScope: boolean
}

function langOf({ attributes }: Element): string {
  return attributes.get('lang') ?? ''
}

function dialectOf(framework: Framework, elements: Element[]): Dialect {
  const hints = elements.map((element) => `${langOf(element)} ${element.attributes.get('type') ?? ''}`).join()
  if (framework !== 'astro' && !/\bts|typescript/i.test(hints)) return 'javascript'
  return /\b[jt]sx/i.test(hints) ? 'tsx' : 'typescript'
}

function blank(text: string): string {
  return text.replace(/[^\n]+/g, (line) => ' '.repeat(line.length))
}

/** The scripts where they stand, and blanks for the rest. A character of each tag keeps them apart. */
function codeOf(text: string, scripts: Script[]): string {
  let code = ''
  for (const { start, end, hasOwnScope } of scripts) {
    const [open, close] = hasOwnScope ? ['{', '}'] : [' ', ';']
    code += blank(text.slice(code.length, start - 1)) + open + text.slice(start, end)
    // A line comment may run up to the end tag. Lines are counted in the real text, so this break adds none.
    code += text[end - 1] === '\n' ? close : `\n${close}`
  }
  return code.slice(0, text.length)
}

/** `my-list` in markup may be `myList` or `MyList` in the script, and Svelte's `$cart` is `cart`. */
function spellingsOf(word: string): string[] {
  const camel = word.replace(/^\$/, '').replace(/-+(.)/g, (_, letter: string) => letter.toUpperCase())
  return [...word.split('-'), camel, camel.charAt(0).toUpperCase() + camel.slice(1)]
}

/** Hands on each name of the scripts that the markup has too, so that none of them looks unused. */
function usesByMarkup(text: string, code: string, scripts: Script[], { blocks }: Markup): Statement {
  const names = new Set(code.match(NAME))
  const markup = [{ end: 0 }, ...scripts].map(({ end }, index) => text.slice(end, scripts[index]?.start))
  const words = new Set([...new Set(markup.join(' ').match(HYPHENATED_NAME))].flatMap(spellingsOf))
  const isElsewhere = blocks.some(({ name, attributes }) => name === 'template' && attributes.has('src'))
  const span = { start: code.length, end: code.length }
  const items = [...names]
    .filter((name) => isElsewhere || words.has(name))
    .map((name): Expression => ({ kind: 'name', name, ...span }))
  return { kind: 'expression', value: { kind: 'collection', type: 'list', items, ...span }, ...span }
}

function importsBySrc(elements: Element[]): Statement[] {
  return elements.flatMap(({ attributes, start }): Statement[] => {
    const source = attributes.get('src')
    if (!source || /^(?:[/{`]|\w+:)/.test(source)) return []
    return [{ kind: 'import', source, bindings: [], start, end: start }]
  })
}

/** The end of a script that an open comment, string or bracket runs past, into the next. */
function overrunAt({ body, comments }: FileSyntax, scripts: Script[]): number | undefined {
  for (const spans of [body, comments]) {
    let index = 0
    for (const { start, end } of spans) {
      while ((scripts[index + 1]?.start ?? Infinity) - 1 <= start) index++
      if (end > (scripts[index + 1]?.start ?? Infinity)) return scripts[index]?.end
    }
  }
  return undefined
}

/** A component's scripts as one module, at their own offsets. */
export function lower(text: string, framework: Framework): FileSyntax {
  const markup = scanMarkup(text, framework)
  const ofCode = markup.scripts.filter(({ attributes }) => CODE_TYPE.test(attributes.get('type') ?? ''))
  const elements = ofCode.filter((element) => KNOWN_LANG.test(langOf(element)))
  const scripts: Script[] = [
    ...(markup.frontMatter ? [{ ...markup.frontMatter, hasOwnScope: false }] : []),
    ...elements.map(({ start, end }) => ({ start, end, hasOwnScope: framework === 'astro' })),
  ].filter(({ start, end }) => end > start)
  const code = codeOf(text, scripts)
  const syntax = lowerScript(code, dialectOf(framework, elements))
  return {
    ...syntax,
    body: [...importsBySrc(elements), ...syntax.body, usesByMarkup(text, code, scripts, markup)],
    errorAt: syntax.errorAt ?? markup.errorAt ?? overrunAt(syntax, scripts),
    unreadLanguage: ofCode.map(langOf).find((lang) => !KNOWN_LANG.test(lang)),
  }
}
