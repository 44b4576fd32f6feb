import type { ts as TS } from 'ts-morph'
import type { Span } from '../../model/syntax.js'
import { matchesInComments } from '../measure/lines.js'

export interface TypeScriptMetrics {
  /** Takes each statement, expression, JSX attribute and text, and outermost type once, parents first. */
  visit(node: TS.Node): void
  result(comments: Span[]): Record<string, number>
  /** The metrics of one function that are not zero. Call it after `result`. */
  within(span: Span): Record<string, number>
}

const PEAKS = ['jsxDepth', 'props'] as const
const COUNTS = [
  'renderBranches',
  'effects',
  'inlineHandlers',
  'anyTypes',
  'tsIgnores',
  'hardCodedStrings',
] as const

/** Something counted, at an offset inside it. */
interface Mark {
  at: number
  key: (typeof PEAKS)[number] | (typeof COUNTS)[number]
  value: number
}

const TEXT_ATTRIBUTES = /^(?:alt|title|label|placeholder|aria-label|aria-description)$/
const REPEATED = { length: 5, times: 3 }

export function createTypeScriptMetrics(ts: typeof TS, sourceFile: TS.SourceFile): TypeScriptMetrics {
  const Kind = ts.SyntaxKind
  const marks: Mark[] = []
  const openElementEnds: number[] = []
  const strings = new Map<string, number>()
  const modules = new Set<string>()
  const hasAny = sourceFile.text.includes('any')
  let types = 0

  const mark = (key: Mark['key'], node: TS.Node, value = 1) =>
    void marks.push({ at: node.end - 1, key, value })

  function isJsx(node: TS.Node): boolean {
    if (ts.isParenthesizedExpression(node)) return isJsx(node.expression)
    return ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node)
  }

  function findAny(node: TS.Node): void {
    if (node.kind === Kind.AnyKeyword) mark('anyTypes', node)
    else ts.forEachChild(node, findAny)
  }

  function visitElement(node: TS.Node): void {
    while ((openElementEnds.at(-1) ?? Infinity) <= node.pos) openElementEnds.pop()
    mark('jsxDepth', node, openElementEnds.push(node.end))
  }

  function visitAttribute({ name, initializer }: TS.JsxAttribute): void {
    if (!initializer || !ts.isIdentifier(name)) return
    const value = ts.isJsxExpression(initializer) ? initializer.expression : initializer
    if (!value) return
    if (ts.isFunctionLike(value) && /^on[A-Z]/.test(name.text)) mark('inlineHandlers', value)
    if (ts.isStringLiteral(value) && TEXT_ATTRIBUTES.test(name.text) && /\p{L}/u.test(value.text))
      mark('hardCodedStrings', value)
  }

  function visitCall(node: TS.CallExpression): void {
    const callee = ts.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression
    const name = ts.isIdentifier(callee) ? callee.text : undefined
    const [first] = node.arguments
    if (name === 'useEffect' || name === 'useLayoutEffect') mark('effects', node)
    if ((name === 'require' || callee.kind === Kind.ImportKeyword) && first && ts.isStringLiteral(first))
      modules.add(first.text)
  }

  function propsOf(type: TS.TypeNode | undefined): number {
    if (!type) return 0
    if (ts.isTypeLiteralNode(type)) return type.members.length
    if (ts.isIntersectionTypeNode(type)) return type.types.reduce((sum, part) => sum + propsOf(part), 0)
    if (!ts.isTypeReferenceNode(type) || !ts.isIdentifier(type.typeName)) return 0
    const { text } = type.typeName
    for (const node of sourceFile.statements) {
      if (ts.isInterfaceDeclaration(node) && node.name.text === text) return node.members.length
      if (ts.isTypeAliasDeclaration(node) && node.name.text === text) {
        const parts: readonly TS.TypeNode[] = ts.isIntersectionTypeNode(node.type)
          ? node.type.types
          : [node.type]
        return parts.reduce((sum, part) => sum + (ts.isTypeLiteralNode(part) ? part.members.length : 0), 0)
      }
    }
    return 0
  }

  /** A component is a function with a capital letter, perhaps inside `memo` or the like, in a file with JSX. */
  const components: TS.ParameterDeclaration[] = []
  function visitNamed(name: TS.Node | undefined, value: TS.Node | undefined): void {
    if (!name || !value || !ts.isIdentifier(name) || !/^[A-Z]/.test(name.text)) return
    if (ts.isCallExpression(value)) visitNamed(name, value.arguments[0])
    else if (ts.isFunctionLike(value) && value.parameters[0]) components.push(value.parameters[0])
  }

  function visit(node: TS.Node): void {
    switch (node.kind) {
      case Kind.Identifier:
      case Kind.PropertyAccessExpression:
        return
      case Kind.StringLiteral: {
        const { text } = node as TS.StringLiteral
        if (text.length >= REPEATED.length) strings.set(text, (strings.get(text) ?? 0) + 1)
        return
      }
      case Kind.CallExpression:
        return visitCall(node as TS.CallExpression)
      case Kind.JsxElement:
      case Kind.JsxSelfClosingElement:
      case Kind.JsxFragment:
        return visitElement(node)
      case Kind.JsxAttribute:
        return visitAttribute(node as TS.JsxAttribute)
      case Kind.JsxText:
        if (/\p{L}/u.test((node as TS.JsxText).text.replace(/&\w+;/g, ''))) mark('hardCodedStrings', node)
        return
      case Kind.ConditionalExpression: {
        const { whenTrue, whenFalse } = node as TS.ConditionalExpression
        if (isJsx(whenTrue) || isJsx(whenFalse)) mark('renderBranches', node)
        return
      }
      case Kind.BinaryExpression: {
        const { operatorToken, right } = node as TS.BinaryExpression
        if (operatorToken.kind !== Kind.EqualsToken && isJsx(right)) mark('renderBranches', node)
        return
      }
      case Kind.ImportDeclaration:
      case Kind.ExportDeclaration: {
        const source = (node as TS.ExportDeclaration).moduleSpecifier
        if (source && ts.isStringLiteral(source)) modules.add(source.text)
        return
      }
      case Kind.InterfaceDeclaration:
      case Kind.TypeAliasDeclaration:
      case Kind.EnumDeclaration:
        types++
        return
      case Kind.FunctionDeclaration:
        return visitNamed((node as TS.FunctionDeclaration).name, node)
      case Kind.VariableStatement:
        for (const { name, initializer } of (node as TS.VariableStatement).declarationList.declarations)
          visitNamed(name, initializer)
        return
      default:
        if (hasAny && ts.isTypeNode(node)) findAny(node)
    }
  }

  function exportsOf(node: TS.Statement): number {
    if (ts.isExportAssignment(node)) return 1
    if (ts.isExportDeclaration(node))
      return node.exportClause && ts.isNamedExports(node.exportClause) ? node.exportClause.elements.length : 1
    if (!ts.canHaveModifiers(node) || !node.modifiers?.some(({ kind }) => kind === Kind.ExportKeyword))
      return 0
    return ts.isVariableStatement(node) ? node.declarationList.declarations.length : 1
  }

  function result(comments: Span[]): Record<string, number> {
    for (const parameter of openElementEnds.length > 0 ? components : []) {
      const taken = ts.isObjectBindingPattern(parameter.name) ? parameter.name.elements.length : 0
      mark('props', parameter, Math.max(taken, propsOf(parameter.type)))
    }
    for (const { index } of matchesInComments(
      sourceFile.text,
      comments,
      /@ts-(?:ignore|expect-error|nocheck)\b/g,
    ))
      marks.push({ at: index, key: 'tsIgnores', value: 1 })
    marks.sort((a, b) => a.at - b.at)
    return {
      ...Object.fromEntries([...PEAKS, ...COUNTS].map((key) => [key, 0])),
      ...combine(marks, { start: 0, end: Infinity }),
      importCoupling: modules.size,
      repeatedStrings: [...strings.values()].filter((times) => times >= REPEATED.times).length,
      types,
      exports: sourceFile.statements.reduce((sum, node) => sum + exportsOf(node), 0),
    }
  }

  return { visit, result, within: (span) => combine(marks, span) }
}

function combine(marks: Mark[], { start, end }: Span): Record<string, number> {
  let low = 0
  for (let high = marks.length; low < high;) {
    const middle = (low + high) >> 1
    if ((marks[middle]?.at ?? Infinity) < start) low = middle + 1
    else high = middle
  }
  const metrics: Record<string, number> = {}
  for (let mark = marks[low]; mark && mark.at < end; mark = marks[++low]) {
    const sofar = metrics[mark.key] ?? 0
    metrics[mark.key] =
      mark.key === 'jsxDepth' || mark.key === 'props' ? Math.max(sofar, mark.value) : sofar + mark.value
  }
  return metrics
}
