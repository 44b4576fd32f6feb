import type { Expression, FunctionSyntax, Span, Statement } from '../../model/syntax.js'
import type { Tokens } from './tokens.js'

/** Something that the lowered tree has, placed among the tokens. */
export interface Construct {
  first: number
  last: number
  /** How many landmarks it can answer for: `do … while` has two. */
  room: number
  /** Where a function's statements start. */
  body?: number
}

export interface Constructs {
  /** These three are in order, the outer first. */
  function: Construct[]
  loop: Construct[]
  class: Construct[]
  /** The last token of each call, and of whatever else is written as one. */
  callEnds: Set<number>
}

const CALL_LIKE = new Set(['call', 'cast', 'module', 'declare', 'super', 'throw'])

/** Takes any object with a place for a node, so that no kind of node can be forgotten here. */
export function constructsIn(body: Statement[], tokens: Tokens): Constructs {
  const found: Constructs = { function: [], loop: [], class: [], callEnds: new Set() }
  const placed = ({ start, end }: Span, room = 1) => ({
    first: tokens.from(start),
    last: tokens.upTo(end),
    room,
  })
  const seen = new Set<object>()
  const pending: object[] = [body]
  for (let item = pending.pop(); item; item = pending.pop()) {
    for (const part of Object.values(item) as unknown[])
      if (typeof part === 'object' && part && !seen.has(part)) {
        seen.add(part)
        pending.push(part)
      }
    if (!('start' in item)) continue
    const node = item as Statement | Expression
    if ('parameters' in item) {
      const { end, body: statements } = item as FunctionSyntax
      found.function.push({ ...placed(node), body: tokens.from(statements?.[0]?.start ?? end) })
    } else if ('methods' in node) found.class.push(placed(node))
    else if (node.kind === 'comprehension') found.loop.push(placed(node, node.clauses.length))
    else if (node.kind === 'each' || node.kind === 'loop')
      found.loop.push(placed(node, tokens.text(tokens.from(node.start)) === 'do' ? 2 : 1))
    else if (CALL_LIKE.has(node.kind)) found.callEnds.add(tokens.upTo(node.end))
  }
  for (const list of [found.function, found.loop, found.class])
    list.sort((a, b) => a.first - b.first || b.last - a.last)
  return found
}

/** Gives the innermost construct round a token. Tokens must be asked for in order. */
export function innermostOf(constructs: Construct[]): (at: number) => Construct | undefined {
  const open: Construct[] = []
  let next = 0
  return (at) => {
    for (let entered = constructs[next]; entered && entered.first <= at; entered = constructs[++next])
      open.push(entered)
    while ((open.at(-1)?.last ?? Infinity) < at) open.pop()
    return open.at(-1)
  }
}
