import type { CodeFacts, Family, ValueId } from '../../model/facts.js'
import type { FunctionMeasures } from '../../model/measures.js'
import type { Expression, FileSyntax, FunctionSyntax } from '../../model/syntax.js'
import { ChainWalk } from '../chains.js'
import { KNOWLEDGE } from '../knowledge.js'
import type { SourceText } from '../source-text.js'
import { receiverOf } from './chains.js'
import { recordClass, recordFunction } from './declarations.js'
import { recordExpression } from './expressions.js'
import { LimitError, LIMITS, TOO_DEEP } from './limits.js'
import { hoist, hoistAssigned } from './patterns.js'
import { Recorder } from './recorder.js'
import { Scopes } from './scopes.js'
import { inBlockScope, recordStatement } from './statements.js'
import type { Walk } from './walk.js'

/** Turns the tree of any language into facts, in one walk. */
export function extractCode(
  syntax: FileSyntax,
  source: SourceText,
  family: Family,
  measure: (node: FunctionSyntax) => FunctionMeasures,
  isOutline: boolean,
): CodeFacts {
  const recorder = new Recorder(family, source, isOutline)
  const scopes = new Scopes(recorder)
  const chains = new ChainWalk<Expression, ValueId>(receiverOf)
  let depth = 0
  const walk: Walk = {
    language: KNOWLEDGE[family],
    recorder,
    scopes,
    enclosure: { prefix: '', breakables: [] },
    membersUsed: new Set(),
    afterwards: [],
    measure,
    function: (node, owner) => recordFunction(walk, node, owner),
    class: (node) => recordClass(walk, node),
    expression(node, use) {
      if (++depth > LIMITS.nesting) throw new LimitError(TOO_DEEP)
      const value = chains.visit(node, (link, outer) => recordExpression(walk, link, outer ? 'chained' : use))
      depth--
      return value
    },
    statement(node) {
      if (++depth > LIMITS.nesting) throw new LimitError(TOO_DEEP)
      recordStatement(walk, node)
      depth--
    },
    statements(nodes) {
      inBlockScope(walk, () => {
        if (family === 'javascript') hoist(walk, nodes)
        for (const node of nodes) walk.statement(node)
      })
    },
  }
  if (walk.language.assignmentDeclares) hoistAssigned(walk, syntax.body)
  else hoist(walk, syntax.body)
  for (const node of syntax.body) walk.statement(node)
  for (const finish of walk.afterwards) finish()

  const { facts } = recorder
  facts.names = [
    ...[...scopes.top.bindings].map(([name, binding]): [string, number] => [name, scopes.valueOf(binding)]),
    ...facts.names,
  ]
  facts.imports = [...new Map(facts.imports.map((entry) => [JSON.stringify(entry), entry])).values()]
  facts.membersUsed = [...walk.membersUsed]
  if (syntax.package !== undefined) facts.package = syntax.package
  return isOutline ? outlineOf(facts) : facts
}

/** Nothing links into an outline, so it keeps only what it declares, measures and mentions. */
function outlineOf(facts: CodeFacts): CodeFacts {
  for (const fn of facts.functions) {
    fn.parameters = []
    if (fn.measures) fn.measures.tokens = undefined
  }
  const typed =
    facts.family === 'javascript' || facts.family === 'python'
      ? []
      : facts.variables.filter(({ type }) => type !== undefined)
  return { ...facts, names: [], variables: typed }
}
