// Cuts the parser out of the compiler that ts-morph ships. It is under a tenth of the whole, and loads that much sooner.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { listFiles, ROOT } from './project.js'

const FRONT_END = join(ROOT, 'src/languages/typescript')

/** The members of `ts` that the front end uses. */
export function parserExports() {
  const text = listFiles(FRONT_END).map((path) => readFileSync(join(FRONT_END, path), 'utf8'))
  return [...new Set(text.join().match(/(?<=(?<![\w.])ts\.)\w+/g))].sort()
}

/** The compiler is one function, whose body is a flat list of declarations. */
function statementsOf(compiler) {
  const file = ts.createSourceFile('compiler.js', compiler, ts.ScriptTarget.Latest)
  return file.statements.find(ts.isExpressionStatement).expression.expression.expression.body.statements
}

/** The names that a statement declares or, as in `((N) => {…})(N || (N = {}))`, fills in. */
function namesGivenBy(statement) {
  if (ts.isFunctionDeclaration(statement)) return [statement.name.text]
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.map(({ name }) => name.text)
  const argument = statement.expression?.arguments?.[0]
  return argument && ts.isBinaryExpression(argument) ? [argument.left.text] : []
}

/** The compiler's own bundler has renamed every local that would hide a top-level name. */
function addNamesUsedBy(node, names) {
  if (ts.isIdentifier(node)) names.add(node.text)
  const property =
    ts.isPropertyAccessExpression(node) || ts.isPropertyAssignment(node) || ts.isMethodDeclaration(node)
  ts.forEachChild(node, (child) => {
    if (!(property && child === node.name && ts.isIdentifier(child))) addNamesUsedBy(child, names)
  })
}

/** The table of error messages has an entry a line. */
function withoutUnusedMessages(source) {
  const used = new Set(source.match(/(?<=\bDiagnostics\.)\w+/g))
  return source.replace(/^ {2}(\w+): diag\(.*\),$/gm, (line, name) => (used.has(name) ? line : ''))
}

export function parserSource(compiler, exported) {
  const statements = statementsOf(compiler)
  const byName = new Map()
  for (const statement of statements)
    for (const name of namesGivenBy(statement)) byName.set(name, [...(byName.get(name) ?? []), statement])
  const missing = exported.filter((name) => !byName.has(name))
  if (missing.length > 0) throw new Error(`The compiler does not declare ${missing.join(', ')}.`)
  const names = new Set(exported)
  const kept = new Set()
  for (const name of names) {
    for (const statement of byName.get(name) ?? []) {
      kept.add(statement)
      addNamesUsedBy(statement, names)
    }
  }
  const body = statements
    .filter((statement) => kept.has(statement))
    .map(({ pos, end }) => compiler.slice(pos, end))
  return `"use strict";${withoutUnusedMessages(body.join(''))}\nmodule.exports = { ${exported.join()} }`
}
