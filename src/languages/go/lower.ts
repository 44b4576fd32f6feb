import type { FileSyntax } from '../../model/syntax.js'
import { Lowering } from '../tree-sitter/lowering.js'
import { readTree } from '../tree-sitter/tree.js'
import { expressions } from './expressions.js'
import type { State } from './state.js'
import { statements } from './statements.js'

/** Since Go 1.26 `new` takes a value too. The grammar allows that of any other function. */
const NEW_OF_VALUE = /\bnew\((?![\s*]*(\[|<-|(map|chan|struct|func|interface)\b))/g

export async function lower(text: string): Promise<FileSyntax> {
  // The grammar wants a line break after the last declaration.
  const whole = text.endsWith('\n') ? text : `${text}\n`
  const { root, comments, faults } = await readTree('go', whole, whole.replace(NEW_OF_VALUE, 'NEW('))
  return {
    package: root.ofType('package_clause')?.first.text,
    body: new Lowering<State>({ expressions, statements }, { results: [] }).statements(root.children),
    comments,
    errorAt: faults[0]?.start,
  }
}
