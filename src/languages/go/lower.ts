import type { FileSyntax } from '../../model/syntax.js'
import { Lowering } from '../tree-sitter/lowering.js'
import { readTree } from '../tree-sitter/tree.js'
import { expressions } from './expressions.js'
import type { State } from './state.js'
import { statements } from './statements.js'

export async function lower(text: string): Promise<FileSyntax> {
  // The grammar wants a line break after the last declaration.
  const { root, comments, faults } = await readTree('go', text.endsWith('\n') ? text : `${text}\n`)
  return {
    package: root.ofType('package_clause')?.first.text,
    body: new Lowering<State>({ expressions, statements }, { results: [] }).statements(root.children),
    comments,
    errorAt: faults[0]?.start,
  }
}
