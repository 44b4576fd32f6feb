import type { FileSyntax } from '../../model/syntax.js'
import { weighFaults } from '../faults/index.js'
import { tokensOf } from '../faults/tokens.js'
import { Lowering } from '../tree-sitter/lowering.js'
import { readTree, type Tree } from '../tree-sitter/tree.js'
import { expressions } from './expressions.js'
import { respell, respellQuickly } from './respell.js'
import type { State } from './state.js'
import { statements } from './statements.js'
import { survey } from './survey.js'

async function treeOf(text: string): Promise<Tree> {
  const tree = await readTree('go', text, respellQuickly(text))
  return tree.faults.length === 0 ? tree : readTree('go', text, respell(text, tokensOf(text)))
}

export async function lower(text: string): Promise<FileSyntax> {
  // The grammar wants a line break after the last declaration.
  const whole = text.endsWith('\n') ? text : `${text}\n`
  const { root, comments, faults } = await treeOf(whole)
  const body = new Lowering<State>({ expressions, statements }, { results: [] }).statements(root.children)
  return {
    package: root.ofType('package_clause')?.first.text,
    body,
    comments,
    ...weighFaults(faults, body, () => survey(text)),
  }
}
