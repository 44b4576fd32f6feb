import type { Expression, LiteralType } from '../../model/syntax.js'
import { Kind, ts, type TS } from './compiler.js'
import { lowerClass, lowerFunction, plainName, propertyKey } from './declarations.js'
import type { Handlers, Lowering } from './lowering.js'

const LOOSE_OPERATORS: Record<string, string> = { '===': '==', '!==': '!=' }

const LINKS = new Set([
  Kind.ConditionalExpression,
  Kind.BinaryExpression,
  Kind.CallExpression,
  Kind.PropertyAccessExpression,
  Kind.ElementAccessExpression,
  Kind.NonNullExpression,
])

const literal =
  (type: LiteralType, text?: string) =>
  (node: TS.LiteralLikeNode, _: Lowering, start: number): Expression => ({
    kind: 'literal',
    type,
    text: text ?? node.text,
    start,
    end: node.end,
  })

const opaqueLiteral =
  (type: LiteralType) =>
  (node: TS.LiteralLikeNode, lowering: Lowering, start: number): Expression => {
    lowering.markOpaque({ start, end: node.end })
    return { kind: 'literal', type, text: node.text, start, end: node.end }
  }

const transparent = (
  node: { expression: TS.Node },
  lowering: Lowering,
  _: number,
  name: string | undefined,
) => lowering.expression(node.expression, name)

const keywordOperator =
  (operator: string) =>
  (node: TS.VoidExpression, lowering: Lowering, start: number): Expression => ({
    kind: 'unary',
    operator,
    operand: lowering.expression(node.expression),
    start,
    end: node.end,
  })

function lowerAll(nodes: readonly TS.Node[] | undefined, lowering: Lowering): Expression[] {
  return nodes ? nodes.map((node) => lowering.expression(node)) : []
}

function call(node: TS.CallExpression | TS.NewExpression, lowering: Lowering, start: number): Expression {
  const first = node.arguments?.[0]
  const loadsModule = node.expression.kind === Kind.ImportKeyword || plainName(node.expression) === 'require'
  if (loadsModule && first && ts.isStringLiteral(first))
    return { kind: 'module', source: first.text, start, end: node.end }
  return {
    kind: 'call',
    callee: lowering.expression(node.expression),
    typeArgs: node.typeArguments?.map((type) => lowering.type(type) ?? 'unknown'),
    args: lowerAll(node.arguments, lowering),
    isNew: ts.isNewExpression(node),
    optional: ts.isCallExpression(node) && node.questionDotToken !== undefined,
    start,
    end: node.end,
  }
}

function binary(node: TS.BinaryExpression, lowering: Lowering, start: number): Expression {
  const token = node.operatorToken.kind
  const operator = ts.tokenToString(token) ?? ''
  const left = lowering.expression(node.left)
  if (token >= Kind.FirstAssignment && token <= Kind.LastAssignment) {
    const name = left.kind === 'name' || left.kind === 'member' ? left.name : undefined
    return {
      kind: 'assign',
      operator,
      target: left,
      value: lowering.expression(node.right, name),
      start,
      end: node.end,
    }
  }
  const right = lowering.expression(node.right)
  // JavaScript's `in` tests a key, which is no search.
  const spelt = token === Kind.InKeyword ? 'has' : (LOOSE_OPERATORS[operator] ?? operator)
  return { kind: 'binary', operator: spelt, left, right, start, end: node.end }
}

function unary(
  node: TS.PrefixUnaryExpression | TS.PostfixUnaryExpression,
  lowering: Lowering,
  start: number,
): Expression {
  const operator = ts.tokenToString(node.operator) ?? ''
  const operand = lowering.expression(node.operand)
  const { end } = node
  if (operator !== '++' && operator !== '--') return { kind: 'unary', operator, operand, start, end }
  const value: Expression = { kind: 'literal', type: 'number', text: '1', start, end }
  return { kind: 'assign', operator: operator === '++' ? '+=' : '-=', target: operand, value, start, end }
}

function cast(
  node: TS.AssertionExpression,
  lowering: Lowering,
  start: number,
  name: string | undefined,
): Expression {
  const value = lowering.expression(node.expression, name)
  const type = lowering.type(node.type)
  return type ? { kind: 'cast', value, type, start, end: node.end } : value
}

function functionValue(
  node: TS.FunctionLikeDeclaration,
  lowering: Lowering,
  start: number,
  name?: string,
): Expression {
  return { kind: 'function', function: lowerFunction(node, lowering, name), start, end: node.end }
}

function objectMethod(node: TS.MethodDeclaration, lowering: Lowering, start: number): Expression {
  const key = propertyKey(node.name, lowering)
  return { kind: 'pair', key, value: functionValue(node, lowering, start), start, end: node.end }
}

function spread(node: TS.SpreadElement, lowering: Lowering, start: number): Expression {
  return { kind: 'spread', value: lowering.expression(node.expression), start, end: node.end }
}

function markup(node: TS.Node, lowering: Lowering, start: number): Expression {
  const children: Expression[] = []
  const addTag = ({ tagName, attributes }: TS.JsxOpeningLikeElement) => {
    if (!/^[a-z]/.test(plainName(tagName) ?? '')) children.push(lowering.expression(tagName))
    for (const attribute of attributes.properties) {
      lowering.count(attribute)
      const value = ts.isJsxAttribute(attribute) ? attribute.initializer : attribute.expression
      if (!value) continue
      if (ts.isStringLiteral(value)) lowering.markOpaque({ start: lowering.startOf(value), end: value.end })
      children.push(lowering.expression(value))
    }
  }
  if (ts.isJsxSelfClosingElement(node)) addTag(node)
  if (ts.isJsxElement(node)) addTag(node.openingElement)
  if (ts.isJsxElement(node) || ts.isJsxFragment(node)) {
    for (const child of node.children) {
      if (!ts.isJsxText(child)) children.push(lowering.expression(child))
      else if (!child.containsOnlyTriviaWhiteSpaces) {
        lowering.count(child)
        lowering.markOpaque({ start: child.pos, end: child.end })
      }
    }
  }
  return { kind: 'markup', children, start, end: node.end }
}

/** The link that a node continues, in a chain of operators, calls, members or `?:`. */
export function innerLinkOf(node: TS.Node): TS.Node | undefined {
  let inner: TS.Node | undefined
  if (ts.isConditionalExpression(node)) inner = node.whenFalse
  else if (ts.isBinaryExpression(node)) inner = node.left
  else if (LINKS.has(node.kind)) inner = (node as TS.CallExpression).expression
  return inner && LINKS.has(inner.kind) ? inner : undefined
}

export const EXPRESSIONS: Handlers<Expression> = {
  [Kind.Identifier]: (node: TS.Identifier, _, start) =>
    node.text === 'undefined'
      ? { kind: 'literal', type: 'null', text: node.text, start, end: node.end }
      : { kind: 'name', name: node.text, start, end: node.end },
  [Kind.ThisKeyword]: (node: TS.Node, _, start) => ({ kind: 'self', start, end: node.end }),
  [Kind.SuperKeyword]: (node: TS.Node, _, start) => ({ kind: 'super', start, end: node.end }),
  [Kind.StringLiteral]: literal('string'),
  [Kind.NumericLiteral]: literal('number'),
  [Kind.BigIntLiteral]: literal('number'),
  [Kind.TrueKeyword]: literal('boolean', 'true'),
  [Kind.FalseKeyword]: literal('boolean', 'false'),
  [Kind.NullKeyword]: literal('null', 'null'),
  [Kind.RegularExpressionLiteral]: opaqueLiteral('regex'),
  [Kind.NoSubstitutionTemplateLiteral]: opaqueLiteral('string'),
  [Kind.TemplateHead]: opaqueLiteral('string'),
  [Kind.TemplateMiddle]: opaqueLiteral('string'),
  [Kind.TemplateTail]: opaqueLiteral('string'),
  [Kind.TemplateExpression]: (node: TS.TemplateExpression, lowering, start) => ({
    kind: 'template',
    parts: lowerAll(
      [node.head, ...node.templateSpans.flatMap((span) => [span.expression, span.literal])],
      lowering,
    ),
    start,
    end: node.end,
  }),
  [Kind.TaggedTemplateExpression]: (node: TS.TaggedTemplateExpression, lowering, start) => ({
    kind: 'call',
    callee: lowering.expression(node.tag),
    args: [lowering.expression(node.template)],
    start,
    end: node.end,
  }),
  [Kind.PropertyAccessExpression]: (node: TS.PropertyAccessExpression, lowering, start) => ({
    kind: 'member',
    object: lowering.expression(node.expression),
    name: node.name.text,
    optional: node.questionDotToken !== undefined,
    start,
    end: node.end,
  }),
  [Kind.ElementAccessExpression]: (node: TS.ElementAccessExpression, lowering, start) => ({
    kind: 'index',
    object: lowering.expression(node.expression),
    index: lowering.expression(node.argumentExpression),
    optional: node.questionDotToken !== undefined,
    start,
    end: node.end,
  }),
  [Kind.CallExpression]: call,
  [Kind.NewExpression]: call,
  [Kind.BinaryExpression]: binary,
  [Kind.PrefixUnaryExpression]: unary,
  [Kind.PostfixUnaryExpression]: unary,
  [Kind.TypeOfExpression]: keywordOperator('typeof'),
  [Kind.VoidExpression]: keywordOperator('void'),
  [Kind.DeleteExpression]: keywordOperator('delete'),
  [Kind.ConditionalExpression]: (node: TS.ConditionalExpression, lowering, start) => ({
    kind: 'conditional',
    test: lowering.expression(node.condition),
    then: lowering.expression(node.whenTrue),
    otherwise: lowering.expression(node.whenFalse),
    start,
    end: node.end,
  }),
  [Kind.AwaitExpression]: (node: TS.AwaitExpression, lowering, start) => ({
    kind: 'await',
    value: lowering.expression(node.expression),
    start,
    end: node.end,
  }),
  [Kind.YieldExpression]: (node: TS.YieldExpression, lowering, start) => ({
    kind: 'yield',
    value: node.expression
      ? lowering.expression(node.expression)
      : { kind: 'other', children: [], start, end: node.end },
    start,
    end: node.end,
  }),
  [Kind.ParenthesizedExpression]: transparent,
  [Kind.NonNullExpression]: transparent,
  [Kind.SatisfiesExpression]: transparent,
  [Kind.ExpressionWithTypeArguments]: transparent,
  [Kind.AsExpression]: cast,
  [Kind.TypeAssertionExpression]: cast,
  [Kind.ArrowFunction]: functionValue,
  [Kind.FunctionExpression]: functionValue,
  [Kind.ClassExpression]: (node: TS.ClassExpression, lowering, start, name) => ({
    kind: 'class',
    class: lowerClass(node, node.members, lowering, 'class', name),
    start,
    end: node.end,
  }),
  [Kind.ArrayLiteralExpression]: (node: TS.ArrayLiteralExpression, lowering, start) => ({
    kind: 'collection',
    type: 'list',
    items: lowerAll(node.elements, lowering),
    start,
    end: node.end,
  }),
  [Kind.ObjectLiteralExpression]: (node: TS.ObjectLiteralExpression, lowering, start) => ({
    kind: 'collection',
    type: 'object',
    items: lowerAll(node.properties, lowering),
    start,
    end: node.end,
  }),
  [Kind.PropertyAssignment]: (node: TS.PropertyAssignment, lowering, start) => ({
    kind: 'pair',
    key: propertyKey(node.name, lowering),
    value: lowering.expression(node.initializer, plainName(node.name)),
    start,
    end: node.end,
  }),
  [Kind.ShorthandPropertyAssignment]: (node: TS.ShorthandPropertyAssignment, lowering, start) => {
    const { end, objectAssignmentInitializer: fallback } = node
    const target = lowering.expression(node.name)
    const value: Expression = fallback
      ? { kind: 'assign', operator: '=', target, value: lowering.expression(fallback), start, end }
      : target
    return { kind: 'pair', key: propertyKey(node.name, lowering), value, start, end }
  },
  [Kind.MethodDeclaration]: objectMethod,
  [Kind.GetAccessor]: objectMethod,
  [Kind.SetAccessor]: objectMethod,
  [Kind.SpreadElement]: spread,
  [Kind.SpreadAssignment]: spread,
  [Kind.JsxElement]: markup,
  [Kind.JsxSelfClosingElement]: markup,
  [Kind.JsxFragment]: markup,
  [Kind.JsxExpression]: (node: TS.JsxExpression, lowering, start) =>
    node.expression
      ? lowering.expression(node.expression)
      : { kind: 'other', children: [], start, end: node.end },
}
