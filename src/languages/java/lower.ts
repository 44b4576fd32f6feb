import type { FileSyntax } from '../../model/syntax.js'
import { weighFaults } from '../faults/index.js'
import { Lowering } from '../tree-sitter/lowering.js'
import { readTree } from '../tree-sitter/tree.js'
import { expressions } from './expressions.js'
import { baseImports, statements } from './statements.js'
import { survey } from './survey.js'

export async function lower(text: string): Promise<FileSyntax> {
  const { root, comments, faults } = await readTree('java', text)
  const body = new Lowering({ expressions, statements }, undefined).statements(root.children)
  // A compact source file, whose methods are in no class.
  if (root.ofType('method_declaration')) body.unshift(...baseImports(0))
  return {
    package: root.ofType('package_declaration')?.last.text.replace(/\s/g, ''),
    body,
    comments,
    ...weighFaults(faults, body, () => survey(text)),
  }
}
