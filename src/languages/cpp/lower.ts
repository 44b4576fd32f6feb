import type { FileSyntax, Statement } from '../../model/syntax.js'
import { weighFaults } from '../faults/index.js'
import type { Token } from '../faults/tokens.js'
import { evaluate, member, name, other } from '../tree-sitter/build.js'
import { Lowering } from '../tree-sitter/lowering.js'
import { readTree } from '../tree-sitter/tree.js'
import { preprocess } from './directives.js'
import { expressions } from './expressions.js'
import { freeKeywords } from './keywords.js'
import { MacroFilter } from './macros.js'
import type { State } from './state.js'
import { statements } from './statements.js'
import { survey } from './survey.js'
import { layOut, scan } from './tokens.js'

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
  const { tokens, statements: directives, macros, loopMacros, omitted, lost } = preprocess(items)
  const filter = new MacroFilter(freeKeywords(tokens), loopMacros)
  const parsed = layOut(filter.kept, text)
  const { root, faults } = await readTree('cpp', text, parsed)
  const state: State = {
    isInFunction: false,
    isHidden: false,
    namespaces: new Set(),
    macros,
    heads: filter.heads,
  }
  const code = new Lowering({ expressions, statements }, state).statements(root.children)
  const unseen = new Set([...wordsOf(omitted), ...wordsOf(filter.omitted), ...[...macros.values()].flat()])
  return {
    body: [...directives, ...code, ...mentions(unseen)],
    comments,
    ...(lost && { errorAt: lost.start }),
    ...weighFaults(faults, code, () => survey(filter.kept, filter.heads)),
  }
}
