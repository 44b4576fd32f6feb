import type { Statement } from '../../model/syntax.js'
import { declare, literal, name, spanOf } from '../tree-sitter/build.js'
import type { Directive, Token } from './tokens.js'

export interface Preprocessed {
  /** The code, with the arms of each `#if` one after the other. */
  tokens: Token[]
  /** Includes, and the macros that are plain constants. */
  statements: Statement[]
  /** For each macro, the names in its body that are not its parameters. */
  macros: Map<string, string[]>
  /** What was set aside, other than by `#if 0`. */
  omitted: Token[]
}

interface Arm {
  from: number
  isDead: boolean
}

/** Whether other code can follow it: it is neither half of a statement nor opens what it does not close. */
function standsAlone(arm: Token[]): boolean {
  let depth = 0
  let ends = arm.length === 0 || /^[,:]$/.test(arm.at(-1)?.text ?? '')
  for (const { text } of arm) {
    if (text === '{' || text === '(') depth++
    else if (text === '}' || text === ')') depth--
    ends ||= text === ';' || text === '}'
  }
  return depth === 0 && ends
}

function closeConditional(result: Preprocessed, arms: Arm[]): void {
  const { tokens } = result
  if (arms.length === 1 && !arms[0]?.isDead) return
  const live = arms.flatMap(({ from, isDead }, at) =>
    isDead ? [] : [tokens.slice(from, arms[at + 1]?.from)],
  )
  const keepsAll = live.every(standsAlone)
  tokens.length = arms[0]?.from ?? 0
  live.forEach((arm, at) => {
    for (const token of arm) (keepsAll || at === 0 ? tokens : result.omitted).push(token)
  })
}

function include({ operands, ...span }: Directive): Statement[] {
  const source = /^[<"](.+)[>"]$/.exec(operands.map(({ text }) => text).join(''))?.[1]
  return source === undefined
    ? []
    : [{ kind: 'import', source, bindings: [], wildcard: true, ...spanOf(span) }]
}

function define(result: Preprocessed, directive: Directive): void {
  const [macro, ...rest] = directive.operands
  if (!macro) return
  const hasParameters = rest[0]?.text === '(' && rest[0].start === macro.end
  const parameters = new Set(
    rest
      .splice(0, hasParameters ? rest.findIndex(({ text }) => text === ')') + 1 : 0)
      .map(({ text }) => text),
  )
  const [value, ...more] = rest.filter(({ text }) => text !== '(' && text !== ')')
  if (!hasParameters && more.length === 0 && (value?.kind === 'number' || value?.kind === 'string')) {
    const text = value.kind === 'string' ? value.text.slice(1, -1) : value.text
    result.statements.push(
      declare(directive, name(macro, macro.text), undefined, literal(value, value.kind, text)),
    )
    return
  }
  const names = rest
    .filter(({ kind, text }) => kind === 'word' && !parameters.has(text))
    .map(({ text }) => text)
  result.macros.set(macro.text, [...new Set([...(result.macros.get(macro.text) ?? []), ...names])])
}

/** Takes the directives out, since the grammar allows them only between whole statements. */
export function preprocess(items: (Token | Directive)[]): Preprocessed {
  const result: Preprocessed = { tokens: [], statements: [], macros: new Map(), omitted: [] }
  const open: Arm[][] = []
  for (const item of items) {
    if (item.kind !== 'directive') {
      result.tokens.push(item)
      continue
    }
    const arm = {
      from: result.tokens.length,
      isDead: item.operands.length === 1 && item.operands[0]?.text === '0',
    }
    if (item.name.startsWith('if')) open.push([arm])
    else if (item.name.startsWith('el')) open.at(-1)?.push(arm)
    else if (item.name === 'endif') closeConditional(result, open.pop() ?? [arm])
    else if (item.name === 'include') result.statements.push(...include(item))
    else if (item.name === 'define') define(result, item)
  }
  return result
}
