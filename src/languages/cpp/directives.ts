import type { Statement } from '../../model/syntax.js'
import { Tokens, type Token } from '../faults/tokens.js'
import { declare, literal, name, spanOf } from '../tree-sitter/build.js'
import { KEYWORDS } from './keywords.js'
import type { Directive } from './tokens.js'

export interface Preprocessed {
  /** The code, with the arms of each `#if` one after the other. */
  tokens: Token[]
  /** Includes, and the macros that are plain constants. */
  statements: Statement[]
  /** For each macro, the names in its body that are not its parameters. */
  macros: Map<string, string[]>
  /** The macros that stand for the head of a loop. */
  loopMacros: Set<string>
  /** What was set aside, other than by `#if 0`. */
  omitted: Token[]
  /** A loop or function in an arm that was set aside, with no counterpart in the arm that was kept. */
  lost?: Token
}

interface Arm {
  start: number
  from: number
  isDead: boolean
}

/** Whether it closes just what it opens, and does not go on with an `if` from outside. */
function isClosed(arm: Token[]): boolean {
  let depth = 0
  for (const { text } of arm) {
    if (text === '{' || text === '(') depth++
    else if ((text === '}' || text === ')') && --depth < 0) return false
  }
  return depth === 0 && arm[0]?.text !== 'else'
}

/** Whether it is more than part of a statement, so that other code can follow it. */
function hasEnd(arm: Token[]): boolean {
  return /^[,:]$/.test(arm.at(-1)?.text ?? ',') || arm.some(({ text }) => text === ';' || text === '}')
}

/** Whether the tokens end in the head of a statement that has room for only one more. */
function awaitsBody(tokens: Token[]): boolean {
  let at = tokens.length - 1
  if (tokens[at]?.text !== ')') return tokens[at]?.text === 'do'
  for (let depth = 0; at >= 0 && (depth > 0 || tokens[at]?.text === ')'); at--)
    depth += Number(tokens[at]?.text === ')') - Number(tokens[at]?.text === '(')
  return /^(if|for|while)$/.test(tokens[at]?.text ?? '')
}

/** The tokens that start a loop, or the body of a function. */
function landmarksIn(arm: Token[] = []): Token[] {
  const tokens = new Tokens(arm)
  const opensBody = (at: number) =>
    tokens.text(at - 1) === ')' &&
    tokens.isWord(tokens.previous(at - 1)) &&
    !KEYWORDS.has(tokens.text(tokens.previous(at - 1)))
  return arm.filter(({ text }, at) => text === 'for' || text === 'while' || (text === '{' && opensBody(at)))
}

function mark(text: string, start: number): Token {
  return { kind: 'mark', text, start, end: start + 1, startsLine: false }
}

/** Keeps every arm if they can follow one another, and else the first. */
function closeConditional(result: Preprocessed, arms: Arm[], end: number): void {
  const { tokens } = result
  const [first] = arms
  if (!first || (arms.length === 1 && !first.isDead)) return
  const live = arms.flatMap(({ from, isDead }, at) =>
    isDead ? [] : [tokens.slice(from, arms[at + 1]?.from)],
  )
  tokens.length = first.from
  const isInitialiser = tokens.at(-1)?.text === '=' && live[0]?.[0]?.text === '{'
  const isWhole = !isInitialiser && live.every(isClosed) && live.some((arm) => arm.length > 0 && hasEnd(arm))
  // The last arm can be the head of the loop that follows.
  const fits = (arm: Token[]) => hasEnd(arm) || (arm === live.at(-1) && landmarksIn(arm).length > 0)
  const kept = new Set(isWhole ? live.filter(fits) : live.slice(0, 1))
  const needsBraces = kept.size > 1 && awaitsBody(tokens)
  if (needsBraces) tokens.push(mark('{', first.start))
  for (const arm of live) for (const token of arm) (kept.has(arm) ? tokens : result.omitted).push(token)
  if (needsBraces) tokens.push(mark('}', end))
  const keptCount = isWhole ? 0 : landmarksIn(live[0]).length
  for (const arm of live) if (!kept.has(arm)) result.lost ??= landmarksIn(arm)[keptCount]
}

function include({ operands, ...span }: Directive): Statement[] {
  const source = /^[<"](.+)[>"]$/.exec(operands.map(({ text }) => text).join(''))?.[1]
  return source === undefined
    ? []
    : [{ kind: 'import', source, bindings: [], wildcard: true, ...spanOf(span) }]
}

/** A loop, perhaps with an `if` after it, that leaves its body to what follows the macro. */
function headsLoop(body: Token[], loopMacros: Set<string>): boolean {
  const tokens = new Tokens(body)
  let isLoop = false
  for (let at = 0; at < body.length; at = tokens.next(at)) {
    const text = tokens.text(at)
    if (text === 'do' || (text === ';' && isLoop)) return false
    isLoop ||= text === 'for' || text === 'while' || loopMacros.has(text)
  }
  return isLoop && /^(\)|else)$/.test(body.at(-1)?.text ?? '')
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
  if (headsLoop(rest, result.loopMacros)) result.loopMacros.add(macro.text)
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
  const result: Preprocessed = {
    tokens: [],
    statements: [],
    macros: new Map(),
    loopMacros: new Set(),
    omitted: [],
  }
  const open: Arm[][] = []
  for (const item of items) {
    if (item.kind !== 'directive') {
      result.tokens.push(item)
      continue
    }
    const arm = {
      start: item.start,
      from: result.tokens.length,
      isDead: item.operands.length === 1 && item.operands[0]?.text === '0',
    }
    if (item.name.startsWith('if')) open.push([arm])
    else if (item.name.startsWith('el')) open.at(-1)?.push(arm)
    else if (item.name === 'endif') closeConditional(result, open.pop() ?? [arm], item.start)
    else if (item.name === 'include') result.statements.push(...include(item))
    else if (item.name === 'define') define(result, item)
  }
  return result
}
