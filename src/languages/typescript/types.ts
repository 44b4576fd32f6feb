import type { TypeName } from '../../model/syntax.js'
import { Kind, ts, type TS } from './compiler.js'

const KEYWORDS: Partial<Record<TS.SyntaxKind, TypeName>> = {
  [Kind.StringKeyword]: 'string',
  [Kind.TemplateLiteralType]: 'string',
  [Kind.NumberKeyword]: 'number',
  [Kind.BooleanKeyword]: 'boolean',
  [Kind.TupleType]: '#tuple',
  [Kind.FunctionType]: 'Function',
}

export function dottedName(node: TS.Node): string | undefined {
  if (ts.isIdentifier(node)) return node.text
  if (ts.isQualifiedName(node)) return qualify(node.left, node.right.text)
  if (ts.isPropertyAccessExpression(node)) return qualify(node.expression, node.name.text)
  return undefined
}

function qualify(left: TS.Node, name: string): string | undefined {
  const prefix = dottedName(left)
  return prefix && `${prefix}.${name}`
}

export function typeName(node: TS.TypeNode): TypeName | undefined {
  if (ts.isTypeReferenceNode(node)) return withArguments(dottedName(node.typeName), node.typeArguments)
  if (ts.isExpressionWithTypeArguments(node)) {
    // A mixin such as `Timestamped(Model)` stands for the class it wraps.
    const base = ts.isCallExpression(node.expression)
      ? (node.expression.arguments[0] ?? node.expression)
      : node.expression
    return withArguments(dottedName(base), node.typeArguments)
  }
  if (ts.isArrayTypeNode(node)) return withArguments('#list', [node.elementType])
  if (ts.isParenthesizedTypeNode(node)) return typeName(node.type)
  if (ts.isTypeOperatorNode(node))
    return node.operator === Kind.ReadonlyKeyword ? typeName(node.type) : 'string'
  if (ts.isTypeQueryNode(node)) return dottedName(node.exprName)
  if (ts.isLiteralTypeNode(node)) return ts.isStringLiteral(node.literal) ? 'string' : undefined
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) {
    return node.types.map(typeName).find((name) => name !== undefined)
  }
  return KEYWORDS[node.kind]
}

function withArguments(
  name: string | undefined,
  args: readonly TS.TypeNode[] | undefined,
): TypeName | undefined {
  if (name === undefined || name === 'const') return undefined
  return args?.length ? `${name}<${args.map((arg) => typeName(arg) ?? 'unknown').join(',')}>` : name
}
