import type { FileSyntax } from '../../model/syntax.js'
import { Lowering } from '../tree-sitter/lowering.js'
import { readTree } from '../tree-sitter/tree.js'
import { expressions } from './expressions.js'
import { statements } from './statements.js'

export async function lower(text: string): Promise<FileSyntax> {
  const { root, comments, faults } = await readTree('java', text)
  return {
    package: root.ofType('package_declaration')?.last.text.replace(/\s/g, ''),
    body: new Lowering({ expressions, statements }, undefined).statements(root.children),
    comments,
    errorAt: faults[0]?.start,
  }
}
