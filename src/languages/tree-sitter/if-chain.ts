import type { Expression, IfArm, Statement } from '../../model/syntax.js'
import { linksOf } from '../chains.js'
import { block, spanOf, unwrapped } from './build.js'
import type { Lowering } from './lowering.js'
import type { TreeNode } from './tree.js'

function elseOf(node: TreeNode): TreeNode | undefined {
  const alternative = node.find('alternative')
  return alternative?.type === 'else_clause' ? alternative.last : alternative
}

/** For the grammars that hold each `else if` inside the `if` before it. What a test declares is for the chain alone. */
export function ifChain<State>(
  node: TreeNode,
  lowering: Lowering<State>,
  conditionOf: (link: TreeNode) => [before: Statement[], test: Expression],
  isPlain: (link: TreeNode) => boolean = () => true,
): Statement {
  const links = linksOf(node, (link) => {
    const next = elseOf(link)
    return next?.type === 'if_statement' && isPlain(next) ? next : undefined
  })
  const ahead: Statement[] = []
  const arms = links.map((link): IfArm => {
    const [before, test] = conditionOf(link)
    const body = link.find('consequence')
    const arm = {
      test,
      then: unwrapped(lowering.statement(body)),
      start: link.start,
      end: (body ?? link).end,
    }
    if (link !== node) return { ...arm, before }
    ahead.push(...before)
    return arm
  })
  const last = elseOf(links.at(-1) ?? node)
  const otherwise = last && unwrapped(lowering.statement(last))
  const chain: Statement = { kind: 'if', arms, otherwise, ...spanOf(node) }
  return ahead.length > 0 ? block(node, [...ahead, chain]) : chain
}
