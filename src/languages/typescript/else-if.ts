// The compiler's parser recurses at each `else if`, and runs out of stack after a few thousand.
import { ts, type TS } from './compiler.js'

const ELSE_BEFORE_IF = /\belse(?=((?:\s|\/\/[^\n]*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)+)if\b)/g

/** Parses each `else if` as a statement of its own, and then joins the chains again. */
export function parseInLinks(text: string, parse: (text: string) => TS.SourceFile): TS.SourceFile {
  const continuations = new Set<number>()
  const file = parse(
    text.replace(ELSE_BEFORE_IF, (keyword: string, gap: string, at: number) => {
      continuations.add(at + keyword.length + gap.length)
      return ' '.repeat(keyword.length)
    }),
  )
  const continues = (node: TS.Node) =>
    ts.isIfStatement(node) && continuations.has(ts.getTokenPosOfNode(node, file))
  const pending: TS.Node[] = [file]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if ('statements' in node) node.statements = joined(node.statements as TS.Statement[], continues)
    ts.forEachChild(node, (child) => void pending.push(child))
  }
  return file
}

function joined(statements: TS.Statement[], continues: (node: TS.Node) => boolean): TS.Statement[] {
  const kept: TS.Statement[] = []
  for (const statement of statements.toReversed()) {
    const next = kept.at(-1)
    if (next && continues(next) && attach(statement, next)) kept.pop()
    kept.push(statement)
  }
  return kept.reverse()
}

/** An `else` belongs to the innermost `if` that has none, of those that end where the statement does. */
function attach(node: TS.Statement, otherwise: TS.Statement): boolean {
  const last = ts.isIfStatement(node)
    ? (node.elseStatement ?? node.thenStatement)
    : (node as Partial<TS.LabeledStatement>).statement
  if (last?.end !== node.end || !attach(last, otherwise)) {
    if (!ts.isIfStatement(node) || node.elseStatement) return false
    Object.assign(node, { elseStatement: otherwise })
  }
  Object.assign(node, { end: otherwise.end })
  return true
}
