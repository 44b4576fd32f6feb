import type { Node } from 'web-tree-sitter'
import { withTree } from '../../../languages/tree-sitter/parser.js'
import { Insertions, partsOf, walk, type Counters } from '../compiled/counters.js'
import { chargeLibraryWork } from './library-costs.js'

const LOOPS = new Set(['for_statement', 'enhanced_for_statement', 'while_statement', 'do_statement'])
const STATEMENT_LISTS = new Set(['block', 'constructor_body', 'switch_block_statement_group'])
const UNCOUNTED = new Set(['switch_label', 'explicit_constructor_invocation', 'block'])

/** Adds a counter to every statement and every pass of a loop. */
export function instrumentJava(
  path: string,
  text: string,
  counters: Counters,
  options: { libraryWork: boolean },
): Promise<string> {
  return withTree('java', text, (root) => {
    const insertions = new Insertions(path, counters)
    const hit = (node: Node) => `pacegate.Steps.hit(${insertions.counterAt(node)});`

    walk(root, (node) => {
      if (node.type === 'method_declaration' && node.hasError) return false
      if (node.type === 'annotation' || node.isError) return false
      const body = node.childForFieldName('body')
      if (node.type === 'method_declaration' && body) {
        // After a call, time belongs to the caller's line again.
        insertions.inside(
          body,
          'int pacegate$caller = pacegate.Steps.current(); try {',
          '} finally { pacegate.Steps.resume(pacegate$caller); }',
        )
      } else if (STATEMENT_LISTS.has(node.type)) {
        for (const part of partsOf(node)) if (!UNCOUNTED.has(part.type)) insertions.wrap(part, hit(part))
      } else if (LOOPS.has(node.type) && body) {
        insertions.wrap(body, `{${hit(node)}${body.type === 'block' ? '' : hit(body)}`, '}')
      } else if (node.type === 'if_statement') {
        for (const arm of [node.childForFieldName('consequence'), node.childForFieldName('alternative')]) {
          if (arm && arm.type !== 'block') insertions.wrap(arm, `{${hit(arm)}`, '}')
        }
      } else if (options.libraryWork) {
        chargeLibraryWork(node, insertions)
      }
      return true
    })
    return insertions.applyTo(text)
  })
}
