import type { Span } from '../../model/syntax.js'
import type { Survey } from '../faults/index.js'
import { braceAfter, surveyOf } from '../faults/landmarks.js'
import { tokensOf, type Tokens } from '../faults/tokens.js'
import { Kind, ts, type TS } from './compiler.js'

const CONTROL = /^(if|for|await|while|switch|catch|with)$/

export function faultsOf(file: TS.SourceFile): Span[] {
  // The public way to these needs a whole program.
  const { parseDiagnostics } = file as TS.SourceFile & { parseDiagnostics: TS.DiagnosticWithLocation[] }
  return parseDiagnostics
    .map(({ start, length }) => ({ start, end: start + length }))
    .sort((a, b) => a.start - b.start)
}

/** Regular expressions, templates, markup and function types, which only a parser can tell from other text. */
function opaqueIn(file: TS.SourceFile): Span[] {
  const spans: Span[] = []
  const pending: TS.Node[] = [file]
  const add = (node: TS.Node, start = ts.getTokenPosOfNode(node, file)) =>
    spans.push({ start, end: node.end })
  for (let node = pending.pop(); node; node = pending.pop()) {
    const isLiteral = node.kind >= Kind.StringLiteral && node.kind <= Kind.TemplateTail
    if (ts.isJsxText(node)) {
      if (!node.text.includes('=>')) add(node, node.pos)
    } else if (isLiteral && !(node as TS.LiteralLikeNode).isUnterminated) add(node)
    else if (ts.isFunctionTypeNode(node) || ts.isConstructorTypeNode(node)) add(node)
    else {
      // An element that is never closed takes the code after it for text.
      const isOpen = ts.isJsxElement(node) && node.closingElement.pos === node.closingElement.end
      ts.forEachChild(node, (child) => {
        if (!isOpen || !ts.isJsxText(child)) pending.push(child)
      })
    }
  }
  return spans.sort((a, b) => a.start - b.start)
}

function bodyAfter(tokens: Tokens, parameters: number): number | undefined {
  if (CONTROL.test(tokens.text(parameters - 1)) && tokens.text(parameters - 2) !== '.') return undefined
  const colon = tokens.next(parameters)
  if (tokens.text(colon) !== ':') return tokens.text(colon) === '{' ? colon : undefined
  const expectsType = (at: number) => /^[:|&<,?]$/.test(tokens.text(at - 1))
  return braceAfter(tokens, colon, (at) =>
    /^[{(]$/.test(tokens.text(at))
      ? expectsType(at)
      : /^[.<>|&?[]$/.test(tokens.text(at)) ||
        (tokens.all[at]?.kind !== 'mark' &&
          (expectsType(at) || tokens.text(at - 1) === '.') &&
          !/^(do|try)$/.test(tokens.text(at))),
  )
}

export function survey(file: TS.SourceFile): Survey {
  const tokens = tokensOf(file.text, opaqueIn(file))
  // A keyword can name a property.
  const isLoop = (at: number) =>
    tokens.text(at - 1) !== '.' &&
    (tokens.text(at) === 'do'
      ? !/^[:,=?(}]$/.test(tokens.text(at + 1))
      : /^(for|while)$/.test(tokens.text(at)) && !/^[:,=?}]$/.test(tokens.text(at + 1)))
  return surveyOf(
    tokens,
    (at) => (tokens.text(at) === '=>' ? at : tokens.text(at) === '(' ? bodyAfter(tokens, at) : undefined),
    isLoop,
  )
}
