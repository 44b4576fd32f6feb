import type { FileSyntax, Statement } from '../../model/syntax.js'
import { evaluate, member, name, other } from '../tree-sitter/build.js'
import { Lowering } from '../tree-sitter/lowering.js'
import { readTree, type TreeNode } from '../tree-sitter/tree.js'
import { preprocess } from './directives.js'
import { expressions } from './expressions.js'
import { freeKeywords } from './keywords.js'
import { MacroFilter } from './macros.js'
import type { State } from './state.js'
import { statements } from './statements.js'
import { layOut, scan, type Token } from './tokens.js'

const STRUCTURE = /^(if|else|for|while|do|switch|case|try|catch|return)$/

/** A type among a macro's arguments is skipped at no loss. A brace or a statement is another matter. */
function losesCode(fault: TreeNode, parsed: string): boolean {
  if (fault.type !== 'ERROR') return fault.type === '}'
  if (fault.tokens.some(({ type }) => STRUCTURE.test(type))) return true
  const edges = [fault.start, ...fault.children.flatMap(({ start, end }) => [start, end]), fault.end]
  return edges.some((edge, at) => at % 2 === 0 && /[{}]/.test(parsed.slice(edge, edges[at + 1])))
}

/** The names in text that the parser never saw still count as used. */
function mentions(names: Set<string>): Statement[] {
  const span = { start: 0, end: 0 }
  const uses = [...names].map((text) => member(span, name(span, text), text))
  return uses.length > 0 ? [evaluate(other(span, uses))] : []
}

function wordsOf(tokens: Token[]): string[] {
  return tokens.flatMap(({ kind, text }) => (kind === 'word' && /[a-z]/.test(text) ? [text] : []))
}

export async function lower(text: string): Promise<FileSyntax> {
  const { items, comments } = scan(text)
  const { tokens, statements: directives, macros, omitted } = preprocess(items)
  const filter = new MacroFilter(freeKeywords(tokens))
  const parsed = layOut(filter.kept, text)
  const { root, faults } = await readTree('cpp', text, parsed)
  const state: State = { isInFunction: false, isHidden: false, namespaces: new Set(), macros }
  const code = new Lowering({ expressions, statements }, state).statements(root.children)
  const unseen = new Set([...wordsOf(omitted), ...wordsOf(filter.omitted), ...[...macros.values()].flat()])
  return {
    body: [...directives, ...code, ...mentions(unseen)],
    comments,
    errorAt: faults.find((fault) => losesCode(fault, parsed))?.start,
  }
}
