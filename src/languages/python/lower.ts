import type { FileSyntax } from '../../model/syntax.js'
import { weighFaults } from '../faults/index.js'
import { Lowering } from '../tree-sitter/lowering.js'
import { readTree, type Tree } from '../tree-sitter/tree.js'
import { withoutDocstring } from './declarations.js'
import { expressions } from './expressions.js'
import { respell } from './respell.js'
import type { State } from './state.js'
import { statements } from './statements.js'
import { survey } from './survey.js'
import { scan } from './tokens.js'

async function treeOf(text: string): Promise<Tree> {
  const tree = await readTree('python', text)
  if (tree.faults.length === 0) return tree
  const { tokens, comments } = scan(text)
  return tokens.unpaired ? tree : { ...(await readTree('python', text, respell(text, tokens))), comments }
}

export async function lower(text: string): Promise<FileSyntax> {
  const { root, comments, faults } = await treeOf(text)
  const lowering = new Lowering<State>({ expressions, statements }, { docstrings: [], class: undefined })
  const body = lowering.statements(withoutDocstring(root, lowering))
  return {
    body,
    comments: comments.concat(lowering.state.docstrings).sort((a, b) => a.start - b.start),
    ...weighFaults(faults, body, () => survey(text, scan(text).tokens)),
  }
}
