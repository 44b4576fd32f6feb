import type { FileSyntax, Span, Statement } from '../../model/syntax.js'
import { findComments } from './comments.js'
import { ts, type TS } from './compiler.js'
import { EXPRESSIONS } from './expressions.js'
import type { Lowering } from './lowering.js'
import { createTypeScriptMetrics } from './metrics.js'
import { parse } from './parse.js'
import { STATEMENTS } from './statements.js'
import { typeName } from './types.js'

const SCRIPT_KINDS = { typescript: ts.ScriptKind.TS, tsx: ts.ScriptKind.TSX, javascript: ts.ScriptKind.JSX }

export type Dialect = keyof typeof SCRIPT_KINDS

export function lower(text: string, dialect: Dialect): FileSyntax {
  const file = parse(text, SCRIPT_KINDS[dialect])
  const metrics = createTypeScriptMetrics(ts, file)
  const opaque: Span[] = []
  const lowering: Lowering = {
    startOf: (node) => ts.getTokenPosOfNode(node, file),
    count: (node) => metrics.visit(node),
    markOpaque: (span) => opaque.push(span),
    type(node) {
      if (!node) return undefined
      metrics.visit(node)
      return typeName(node)
    },
    expression(node, name) {
      metrics.visit(node)
      const start = ts.getTokenPosOfNode(node, file)
      return (
        EXPRESSIONS[node.kind]?.(node as never, lowering, start, name) ?? {
          kind: 'other',
          children: [],
          start,
          end: node.end,
        }
      )
    },
    statements(nodes) {
      const body: Statement[] = []
      for (const node of nodes) {
        metrics.visit(node)
        const lowered = STATEMENTS[node.kind]?.(
          node as never,
          lowering,
          ts.getTokenPosOfNode(node, file),
          undefined,
        )
        if (Array.isArray(lowered)) body.push(...lowered)
        else if (lowered) body.push(lowered)
      }
      return body
    },
  }
  const body = lowering.statements(file.statements)
  const comments = findComments(text, opaque)
  return {
    body,
    comments,
    errorAt: firstErrorOf(file),
    metrics: metrics.result(comments),
    metricsWithin: (span) => metrics.within(span),
  }
}

function firstErrorOf(file: TS.SourceFile): number | undefined {
  // The public way to these needs a whole program.
  const { parseDiagnostics } = file as TS.SourceFile & { parseDiagnostics: TS.DiagnosticWithLocation[] }
  return parseDiagnostics[0]?.start
}
