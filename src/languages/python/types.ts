import type { TypeName } from '../../model/syntax.js'
import { generic, splitOutsideBrackets } from '../tree-sitter/build.js'
import type { TreeNode } from '../tree-sitter/tree.js'

/** Forms that say something about their first argument, and stand for it. */
const QUALIFIERS = new Set([
  'Optional',
  'Annotated',
  'Final',
  'ClassVar',
  'Required',
  'NotRequired',
  'Type',
  'type',
])

function firstOf(alternatives: string[]): TypeName | undefined {
  for (const alternative of alternatives) {
    const type = parse(alternative)
    if (type !== undefined) return type
  }
  return undefined
}

function parse(text: string): TypeName | undefined {
  const alternatives = splitOutsideBrackets(text, '|')
  if (alternatives.length > 1) return firstOf(alternatives)
  const [, base, inside] = /^([\p{L}_][\p{L}\p{N}_.]*)(?:\[(.*)\])?$/su.exec(text) ?? []
  if (base === undefined) return undefined
  const simple = base.slice(base.lastIndexOf('.') + 1)
  if (simple === 'None' || simple === 'Any' || simple === 'Literal') return undefined
  const args = inside ? splitOutsideBrackets(inside, ',').filter(Boolean) : []
  if (QUALIFIERS.has(simple)) return firstOf(args.slice(0, 1))
  if (simple === 'Union') return firstOf(args)
  if (simple.toLowerCase() === 'tuple' && args.length > 0)
    return args[1] === '...' ? generic('#list', [firstOf(args.slice(0, 1))]) : '#tuple'
  return generic(base, simple === 'Callable' ? [] : args.map(parse))
}

/** Reads an annotation from its text, so that one in quotes is read like any other. */
export function typeOf(node: TreeNode | undefined): TypeName | undefined {
  return node && parse(node.text.replace(/#.*|[\s'"]/g, '').replace(/^\((.*)\)$/, '$1'))
}
