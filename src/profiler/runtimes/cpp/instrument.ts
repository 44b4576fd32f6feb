import type { Node } from 'web-tree-sitter'
import { withTree } from '../../../languages/tree-sitter/parser.js'
import { Insertions, partsOf, walk, type Counters } from '../compiled/counters.js'

const LOOPS = new Set(['for_statement', 'for_range_loop', 'while_statement', 'do_statement'])
const STATEMENT_LISTS = /^(compound_statement|case_statement|preproc_(if|ifdef|else|elif))$/
const COUNTED = /^(?!compound|case|attributed)\w+_statement$|^(declaration|for_range_loop)$/

/**
 * Adds a counter to every statement and every pass of a loop. The compiler's own block counts add the work of
 * everything else, such as templates and functions left alone here, to the line that ran last.
 */
export function instrumentCpp(path: string, text: string, counters: Counters): Promise<string> {
  return withTree('cpp', text, (root) => {
    const insertions = new Insertions(path, counters)
    walk(root, (node) => {
      if (isConstant(node)) return false
      if (node.type !== 'function_definition' && node.type !== 'lambda_expression') return true
      const body = node.childForFieldName('body')
      // Macros that the grammar misreads could hide the true shape of a statement, so all goes to the first line.
      if (!node.hasError) instrumentFunction(node, insertions)
      else if (body?.type === 'compound_statement' && !/\bconst(expr|eval)\b/i.test(node.text)) {
        insertions.inside(body, ` PACEGATE_ENTER PACEGATE_HIT(${insertions.counterAt(node)});`)
      }
      return false
    })
    return insertions.applyTo(text)
  })
}

/** Code that may run at compile time cannot touch a counter. */
function isConstant(node: Node): boolean {
  return (
    node.type === 'static_assert_declaration' ||
    (/^(function_definition|declaration|field_declaration)$/.test(node.type) &&
      node.children.some(
        (child) => child.type === 'type_qualifier' && /^const(expr|eval|init)$/.test(child.text),
      ))
  )
}

/** A pragma such as OpenMP's must touch its loop, and needs the loop's usual form. */
function followsPragma(node: Node): boolean {
  return node.previousNamedSibling?.type === 'preproc_call'
}

function instrumentFunction(definition: Node, insertions: Insertions): void {
  const hit = (node: Node) => `PACEGATE_HIT(${insertions.counterAt(node)})`
  const enclose = (body: Node | null | undefined, first = '') => {
    if (body && (first || body.type !== 'compound_statement')) {
      insertions.wrap(body, `{${first}${body.type === 'compound_statement' ? '' : `${hit(body)};`}`, '}')
    }
  }

  walk(definition, (node) => {
    if (isConstant(node)) return false
    const body = node.childForFieldName('body')
    if (node.type === 'function_definition' || node.type === 'lambda_expression') {
      if (body?.type === 'compound_statement') insertions.inside(body, ' PACEGATE_ENTER ')
    } else if (STATEMENT_LISTS.test(node.type) && node.parent?.type !== 'field_declaration_list') {
      for (const part of partsOf(node)) {
        if (COUNTED.test(part.type) && !followsPragma(part)) insertions.wrap(part, `${hit(part)};`)
      }
    } else if (LOOPS.has(node.type)) {
      const test = followsPragma(node) ? undefined : testOf(node)
      // Counted in the test, a pass also takes back the work of a call there from the body's last line.
      if (test) insertions.wrap(test, `(${hit(test)}, (`, '))')
      enclose(body, test ? '' : `${hit(node)};`)
    } else if (node.type === 'if_statement') {
      enclose(node.childForFieldName('consequence'))
      enclose(partsOf(node.childForFieldName('alternative')).at(-1))
    }
    return true
  })
}

function testOf(loop: Node): Node | undefined {
  const condition = loop.childForFieldName('condition')
  const test = condition?.type === 'condition_clause' ? condition.childForFieldName('value') : condition
  return test && test.type !== 'declaration' ? test : undefined
}
