import type { FileSyntax } from '../../model/syntax.js'
import { Lowering } from '../tree-sitter/lowering.js'
import { readTree } from '../tree-sitter/tree.js'
import { withoutDocstring } from './declarations.js'
import { expressions } from './expressions.js'
import type { State } from './state.js'
import { statements } from './statements.js'

export async function lower(text: string): Promise<FileSyntax> {
  const { root, comments, faults } = await readTree('python', text)
  const lowering = new Lowering<State>({ expressions, statements }, { docstrings: [], class: undefined })
  return {
    body: lowering.statements(withoutDocstring(root, lowering)),
    comments: comments.concat(lowering.state.docstrings).sort((a, b) => a.start - b.start),
    errorAt: faults[0]?.start,
  }
}
