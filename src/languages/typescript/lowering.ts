import type { Expression, Span, Statement, TypeName } from '../../model/syntax.js'
import type { TS } from './compiler.js'

/** The state of one file's lowering, through which its parts call each other. */
export interface Lowering {
  startOf(node: TS.Node): number
  /** `name` is given to a function or class that has none of its own. */
  expression(node: TS.Node, name?: string): Expression
  statements(nodes: readonly TS.Node[]): Statement[]
  type(node: TS.TypeNode | undefined): TypeName | undefined
  /** Counts a node that is lowered by other means than the three above. */
  count(node: TS.Node): void
  /** Marks text in which slashes and quotes start nothing. */
  markOpaque(span: Span): void
}

export type Handlers<Result> = Partial<
  Record<TS.SyntaxKind, (node: never, lowering: Lowering, start: number, name: string | undefined) => Result>
>
