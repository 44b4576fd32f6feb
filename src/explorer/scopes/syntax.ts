import type { ts as Ts } from 'ts-morph'
import { loadTsMorph } from '../../assets/ts-morph.js'
import type { Reference, Scope, ScopeSymbol } from './scope-map.js'

export function scopeOpenedBy(node: Ts.Node): Pick<Scope, 'kind' | 'name'> | undefined {
  const { ts } = loadTsMorph()
  if (ts.isSourceFile(node)) return { kind: 'module', name: '' }
  if (ts.isFunctionLike(node)) {
    return { kind: 'body' in node && node.body ? 'function' : 'type', name: nameOf(node) }
  }
  if (ts.isClassLike(node)) return { kind: 'class', name: nameOf(node) }
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) {
    return { kind: 'type', name: node.name.text }
  }
  if (ts.isIterationStatement(node, false)) return { kind: 'loop', name: '' }
  if (ts.isCatchClause(node)) return { kind: 'catch', name: '' }
  if (ts.isModuleBlock(node) || ts.isCaseBlock(node)) return { kind: 'block', name: '' }
  // The body of a function, loop or catch reads best as one scope with its head.
  if (
    ts.isBlock(node) &&
    (ts.isBlock(node.parent) || !scopeOpenedBy(node.parent) || ts.isSourceFile(node.parent))
  ) {
    return { kind: 'block', name: '' }
  }
  return undefined
}

function nameOf(node: Ts.SignatureDeclaration | Ts.ClassLikeDeclaration): string {
  const { ts } = loadTsMorph()
  if (ts.isConstructorDeclaration(node)) return 'constructor'
  const { parent } = node
  const assigned =
    ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent)
  const name = node.name ?? (assigned ? parent.name : undefined)
  if (name) return name.getText()
  if (!ts.isCallExpression(parent)) return ''
  const callee = ts.isPropertyAccessExpression(parent.expression) ? parent.expression.name : parent.expression
  return ts.isIdentifier(callee) ? `${callee.text} callback` : ''
}

/** Undefined for what is no variable: members, labels and the like. */
export function kindOfDeclaration(node: Ts.Node): ScopeSymbol['kind'] | undefined {
  const { ts } = loadTsMorph()
  if (ts.isBindingElement(node)) return kindOfDeclaration(ts.walkUpBindingElementsAndPatterns(node))
  if (ts.isParameter(node)) return 'parameter'
  if (ts.isVariableDeclaration(node)) {
    if (ts.isCatchClause(node.parent)) return 'parameter'
    if (!(node.parent.flags & ts.NodeFlags.BlockScoped)) return 'var'
    return node.parent.flags & ts.NodeFlags.Let ? 'let' : 'const'
  }
  if (ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node)) return 'function'
  if (ts.isClassLike(node)) return 'class'
  if (ts.isEnumDeclaration(node)) return 'enum'
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) return 'type'
  if (ts.isTypeParameterDeclaration(node) || ts.isModuleDeclaration(node)) return 'type'
  if (ts.isImportSpecifier(node) || ts.isImportClause(node) || ts.isNamespaceImport(node)) return 'import'
  return ts.isImportEqualsDeclaration(node) ? 'import' : undefined
}

/** What an identifier does to the variable that it names; undefined when it names none. */
export function roleOf(name: Ts.Identifier): Reference['role'] | undefined {
  const { ts } = loadTsMorph()
  const { parent } = name
  const slots = parent as { name?: Ts.Node; propertyName?: Ts.Node; label?: Ts.Node; tagName?: Ts.Node }
  if (name.text === '' || name.text === 'undefined' || ts.isConstTypeReference(parent)) return undefined
  if (ts.isExportSpecifier(parent)) {
    return !parent.parent.parent.moduleSpecifier && (parent.propertyName ?? parent.name) === name
      ? 'read'
      : undefined
  }
  if (slots.propertyName === name || slots.label === name) return undefined
  if (slots.tagName === name && /^[a-z]/.test(name.text)) return undefined
  if (ts.isQualifiedName(parent) && parent.right === name) return undefined
  if (slots.name === name && !ts.isShorthandPropertyAssignment(parent)) {
    return kindOfDeclaration(parent) && 'declare'
  }
  return assignmentOf(name)?.role ?? 'read'
}

/** The assignment whose target is, or holds as a pattern, this node. */
function assignmentOf(node: Ts.Node): { role: 'write' | 'update'; value?: Ts.Node } | undefined {
  const { ts } = loadTsMorph()
  const { parent } = node
  if (ts.isBinaryExpression(parent) && parent.left === node) {
    const operator = parent.operatorToken.kind
    if (operator < ts.SyntaxKind.FirstAssignment || operator > ts.SyntaxKind.LastAssignment) return undefined
    return { role: operator === ts.SyntaxKind.EqualsToken ? 'write' : 'update', value: parent.right }
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    const steps =
      parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken
    return steps ? { role: 'update' } : undefined
  }
  if ((ts.isForOfStatement(parent) || ts.isForInStatement(parent)) && parent.initializer === node) {
    return { role: 'write', value: parent.expression }
  }
  const inPattern =
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent) ||
    (ts.isShorthandPropertyAssignment(parent) && parent.name === node) ||
    (ts.isPropertyAssignment(parent) && parent.initializer === node)
  return inPattern ? assignmentOf(parent) : undefined
}

/** The expression whose value a declared or assigned name receives. */
export function valueGivenTo(name: Ts.Identifier): Ts.Node | undefined {
  const { ts } = loadTsMorph()
  const { parent } = name
  const declaration = ts.isBindingElement(parent) ? ts.walkUpBindingElementsAndPatterns(parent) : parent
  if (ts.isParameter(declaration)) return declaration.initializer
  if (!ts.isVariableDeclaration(declaration)) return assignmentOf(name)?.value
  const statement = declaration.parent.parent
  return ts.isForOfStatement(statement) || ts.isForInStatement(statement)
    ? statement.expression
    : declaration.initializer
}
