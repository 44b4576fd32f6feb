import type { Node } from 'web-tree-sitter'
import { withTree } from '../../../languages/tree-sitter/parser.js'
import { Insertions, partsOf, walk, type Counters } from '../compiled/counters.js'
import { chargeLibraryWork, COSTS } from './library-costs.js'

const STEPS = 'pacegateSteps'
const FUNCTIONS = new Set(['function_declaration', 'method_declaration', 'func_literal'])

/** Adds a counter to every statement and every pass of a loop. `harness` is that package's import path. */
export function instrumentGo(
  path: string,
  text: string,
  counters: Counters,
  options: { harness: string; libraryWork: boolean },
): Promise<string> {
  return withTree('go', text, (root) => {
    const insertions = new Insertions(path, counters)
    const hit = (node: Node) => `${STEPS}.Hit(${insertions.counterAt(node)});`

    walk(root, (node) => {
      const body = node.childForFieldName('body')
      if (node.type === 'package_clause') {
        insertions.wrap(
          node,
          '',
          `; import ${STEPS} "${options.harness}"; import ${COSTS} "${options.harness}/costs"`,
        )
      } else if (FUNCTIONS.has(node.type) && body) {
        if (node.hasError || node.childForFieldName('name')?.text === 'PacegateBind') return false
        insertions.inside(body, `defer ${STEPS}.Resume(${STEPS}.Current);`)
      } else if (node.type === 'for_statement' && body) {
        insertions.inside(body, hit(node))
      } else if (node.type === 'statement_list') {
        for (const part of partsOf(node))
          if (part.type !== 'empty_statement') insertions.wrap(part, hit(part))
      } else if (options.libraryWork) {
        chargeLibraryWork(node, insertions)
      }
      return node.type !== 'const_declaration' && !node.isError
    })
    return `${insertions.applyTo(text)}\nvar _, _ = ${STEPS}.Hit, ${COSTS}.Amount\n`
  })
}
