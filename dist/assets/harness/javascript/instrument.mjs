/** A TypeScript transformer that makes function bodies report their source lines to tracing.mjs. */
export function instrumenter(ts, path) {
  return (context) => (file) => {
    const { factory } = context
    const claimed = new Set()
    /** The line of the statement being visited; 0 outside functions. */
    let line = 0

    const lineOf = (node) => file.getLineAndCharacterOfPosition(node.getStart(file)).line + 1
    const report = (name, at, ...rest) =>
      factory.createCallExpression(
        factory.createPropertyAccessExpression(factory.createIdentifier('__pacegate'), name),
        undefined,
        [factory.createStringLiteral(path), factory.createNumericLiteral(at), ...rest],
      )

    /** Only the first statement on a line counts as a hit of that line; the others are steps. */
    function arrival(node) {
      const at = lineOf(node)
      const name = claimed.has(at) ? 'step' : 'hit'
      claimed.add(at)
      return report(name, at)
    }

    function visitAt(node, work = visit) {
      const outer = line
      line = lineOf(node)
      const visited = work(node)
      line = outer
      return visited
    }

    function countStatements(statements) {
      return statements.flatMap((statement) => {
        const isDirective = ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression)
        if (isDirective) return [statement]
        if (ts.isFunctionDeclaration(statement) || ts.isBlock(statement)) return [visit(statement)]
        return [factory.createExpressionStatement(arrival(statement)), visitAt(statement)]
      })
    }

    const countBranch = (body, ...before) =>
      factory.createBlock([...before, ...countStatements([body])], true)

    function visitFunction(node) {
      return ts.visitEachChild(
        node,
        (child) => {
          if (child !== node.body) return child
          if (ts.isBlock(child)) return visitAt(child)
          return factory.createParenthesizedExpression(factory.createComma(arrival(child), visitAt(child)))
        },
        context,
      )
    }

    function visitLoop(node) {
      const test =
        node.condition ?? (ts.isWhileStatement(node) || ts.isDoStatement(node) ? node.expression : undefined)
      const pass = () => report('hit', line)
      return ts.visitEachChild(
        node,
        (child) => {
          if (child === test) return factory.createComma(pass(), visit(child))
          if (child !== node.statement) return visit(child)
          return test ? countBranch(child) : countBranch(child, factory.createExpressionStatement(pass()))
        },
        context,
      )
    }

    function visit(node) {
      if (ts.isEnumDeclaration(node) || ts.isTypeNode(node)) return node
      if (ts.isFunctionLike(node)) return node.body ? visitFunction(node) : node
      if (line === 0) return ts.visitEachChild(node, visit, context)
      if (ts.isBlock(node)) return factory.updateBlock(node, countStatements(node.statements))
      if (ts.isCaseClause(node))
        return factory.updateCaseClause(node, node.expression, countStatements(node.statements))
      if (ts.isDefaultClause(node)) return factory.updateDefaultClause(node, countStatements(node.statements))
      if (ts.isIterationStatement(node, false)) return visitLoop(node)
      if (ts.isIfStatement(node)) {
        const { expression, thenStatement, elseStatement } = node
        const test = visit(expression)
        return factory.updateIfStatement(
          node,
          test,
          countBranch(thenStatement),
          elseStatement && countBranch(elseStatement),
        )
      }
      return markExpression(node, ts.visitEachChild(node, visit, context))
    }

    function markExpression(node, visited) {
      if (ts.isNewExpression(node)) return report('made', line, visited)
      const isSpread = ts.isSpreadElement(node) || ts.isSpreadAssignment(node)
      if (isSpread && !ts.isAssignmentTarget(node.expression)) {
        const update = ts.isSpreadElement(node) ? factory.updateSpreadElement : factory.updateSpreadAssignment
        return update(visited, report('spread', line, visited.expression))
      }
      // A wrapper would cut an optional chain short, and `super()` must stay a statement.
      const isPlainCall =
        ts.isCallExpression(node) &&
        !ts.isOptionalChain(node) &&
        node.expression.kind !== ts.SyntaxKind.SuperKeyword
      return isPlainCall || ts.isAwaitExpression(node) ? report('back', line, visited) : visited
    }

    return visit(file)
  }
}
