// Keeps the facts of a long chain shallow, so that whatever follows a region's parents or a value's operands is quick.
import type { ValueId } from '../../model/facts.js'
import type { Expression, Span } from '../../model/syntax.js'
import { linksOf } from '../chains.js'
import type { Walk } from './walk.js'

type Binary = Expression & { kind: 'binary' }

/** So many alternatives each lie in the `else` of the one before. The rest lie side by side, as cases do. */
export const NESTED_ALTERNATIVES = 8

const LONGEST_LOPSIDED = 16

/** One link of an else-if chain or of a chain of `?:`. */
export interface Alternative {
  test(): ValueId
  then(): void
  /** What its arms cover: the one where the test held, and the one where it failed. */
  spans: [held: Span, failed: Span]
}

/** `inElse` wraps all that follows a failed test. */
export function recordAlternatives(
  { recorder }: Walk,
  alternatives: Alternative[],
  otherwise: (() => void) | undefined,
  inElse: (record: () => void) => void = (record) => record(),
): void {
  const taken = (alternative: Alternative) => {
    const shape = { kind: 'branch', test: alternative.test(), choice: recorder.newChoice() } as const
    recorder.inRegion({ ...shape, arm: 0 }, alternative.spans[0], () => alternative.then())
    return shape
  }
  const sideBySide = (rest: Alternative[]) => {
    const choice = recorder.newChoice()
    rest.forEach((alternative, arm) =>
      recorder.inRegion({ kind: 'branch', choice, arm }, alternative.spans[0], () =>
        arm === rest.length - 1 ? from(alternatives.length - 1) : taken(alternative),
      ),
    )
  }
  const from = (at: number): void => {
    const alternative = alternatives[at]
    if (!alternative) return otherwise?.()
    const shape = taken(alternative)
    const left = alternatives.length - at - 1
    if (left === 0 && !otherwise) return
    recorder.inRegion({ ...shape, arm: 1 }, alternative.spans[1], () =>
      inElse(() =>
        at + 1 === NESTED_ALTERNATIVES && left > 1 ? sideBySide(alternatives.slice(at + 1)) : from(at + 1),
      ),
    )
  }
  from(0)
}

/** The operand that is evaluated first, where a node can be a link of a chain of calls and members. */
export function receiverOf(node: Expression): Expression | undefined {
  if (node.kind === 'member' || node.kind === 'index') return node.object
  if (node.kind !== 'call') return undefined
  if (node.callee.kind === 'member') return node.callee.object
  return node.callee.kind === 'call' || node.callee.kind === 'index' ? node.callee : undefined
}

const PEERS: Partial<Record<string, string>> = { '-': '+', '/': '*', '%': '*', '>>': '<<' }

function earlierOf(node: Binary): Binary | undefined {
  const { left, operator } = node
  return left.kind === 'binary' && (PEERS[left.operator] ?? left.operator) === (PEERS[operator] ?? operator)
    ? left
    : undefined
}

/** Regroups a long run of like operators by halves. Operands keep their order, and nothing does the arithmetic. */
export function balanced(node: Binary): Binary {
  if (!earlierOf(node)) return node
  const links = linksOf(node, earlierOf).reverse()
  if (links.length <= LONGEST_LOPSIDED) return node
  const operands = [(links[0] as Binary).left, ...links.map(({ right }) => right)]
  const joined = (first: number, last: number): Expression => {
    if (first === last) return operands[first] as Expression
    const middle = (first + last) >> 1
    const [left, right] = [joined(first, middle), joined(middle + 1, last)]
    return { ...(links[middle] as Binary), left, right, start: left.start, end: right.end }
  }
  return joined(0, links.length) as Binary
}
