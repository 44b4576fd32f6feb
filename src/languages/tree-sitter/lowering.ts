import type { Expression, Statement } from '../../model/syntax.js'
import { ChainWalk } from '../chains.js'
import { evaluate, other } from './build.js'
import type { TreeNode } from './tree.js'

export type ExpressionHandlers<State> = Partial<
  Record<string, (node: TreeNode, lowering: Lowering<State>) => Expression>
>

export type StatementHandlers<State> = Partial<
  Record<string, (node: TreeNode, lowering: Lowering<State>) => Statement | Statement[]>
>

const CONTINUED_AT_END = /^(conditional|ternary)_expression$/
const OPERATION = /_(expression|operator|access|invocation)$|^(call|attribute|subscript)$/

/** Most chains grow to the left, as `a + b + c` and `a.b().c()` do. */
function innerLinkOf({ type, children, start }: TreeNode): TreeNode | undefined {
  const last = children.at(-1)
  if (last?.type === type && CONTINUED_AT_END.test(type)) return last
  const [first] = children
  return first?.start === start && OPERATION.test(type) && OPERATION.test(first.type) ? first : undefined
}

/** Sends each node to the handler of its type. What has no handler still gives up all that is inside it. */
export class Lowering<State = undefined> {
  private ahead: Statement[] = []
  private readonly chains = new ChainWalk<TreeNode, Expression>(innerLinkOf)

  constructor(
    private readonly handlers: {
      expressions: ExpressionHandlers<State>
      statements: StatementHandlers<State>
    },
    readonly state: State,
  ) {}

  expression(node: TreeNode): Expression {
    return this.chains.visit(node, this.lowerExpression)
  }

  private readonly lowerExpression = (node: TreeNode): Expression => {
    const handler = this.handlers.expressions[node.type]
    if (handler) return handler(node, this)
    if (!this.handlers.statements[node.type]) return other(node, this.expressions(node.children))
    return { kind: 'statements', body: this.statement(node), start: node.start, end: node.end }
  }

  expressions(nodes: TreeNode[]): Expression[] {
    return nodes.map((node) => this.expression(node))
  }

  optional(node: TreeNode | undefined): Expression | undefined {
    return node && this.expression(node)
  }

  statement(node: TreeNode | undefined): Statement[] {
    if (!node) return []
    if (node.type === 'ERROR') return this.statements(node.children)
    const handler = this.handlers.statements[node.type]
    return this.withDeclarations(() => (handler ? handler(node, this) : evaluate(this.expression(node))))
  }

  statements(nodes: TreeNode[]): Statement[] {
    const body: Statement[] = []
    for (const node of nodes) for (const statement of this.statement(node)) body.push(statement)
    return body
  }

  /** For a variable that an expression brings in: declares it before the statement being lowered. */
  declareAhead(declaration: Statement): void {
    this.ahead.push(declaration)
  }

  withDeclarations(lower: () => Statement | Statement[]): Statement[] {
    const outer = this.ahead
    const ahead: Statement[] = (this.ahead = [])
    const lowered = lower()
    this.ahead = outer
    return ahead.concat(lowered)
  }

  /** Lowers with some of the state changed. */
  within<Result>(change: Partial<State>, lower: () => Result): Result {
    const outer = { ...this.state }
    Object.assign(this.state as object, change)
    const result = lower()
    Object.assign(this.state as object, outer)
    return result
  }
}
