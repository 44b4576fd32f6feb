import type { Write } from '../../model/facts.js'
import type { Expression, Span } from '../../model/syntax.js'
import type { Walk } from './walk.js'

type Assignment = Extract<Expression, { kind: 'assign' }>

/** The call that adds the same item in place, for `list = [...list, item]` and `list = list + [item]`. */
function addingCall(walk: Walk, name: string, value: Expression): string | undefined {
  const textOf = (span: Span) => walk.recorder.source.text.slice(span.start, span.end)
  const isList = (node: Expression | undefined) => node?.kind === 'name' && node.name === name
  const soleItem = (items: Expression[]) =>
    items.length === 1 && items[0]?.kind !== 'spread' ? items[0] : undefined
  const method = walk.recorder.facts.family === 'python' ? 'append' : 'push'
  let item: Expression | undefined
  if (value.kind === 'collection' && value.type === 'list') {
    const [first, ...rest] = value.items
    if (first?.kind === 'spread' && isList(first.value)) item = soleItem(rest)
  } else if (method === 'append' && value.kind === 'binary' && value.operator === '+' && isList(value.left)) {
    if (value.right.kind === 'collection' && value.right.type === 'list') item = soleItem(value.right.items)
  }
  // A span leaves out the brackets round a sequence, a tuple or a generator, which need them.
  return item && !/^[^([{'"`]*(,| for )/.test(textOf(item)) ? `${name}.${method}(${textOf(item)})` : undefined
}

/** Offers the rewrite only for a fresh local list that nothing else reads before the loop has ended. */
export function offerInPlace(walk: Walk, node: Assignment): void {
  const { facts, source } = walk.recorder
  const loop = walk.enclosure.breakables.find((breakable) => breakable.loop !== undefined)?.loop
  if (loop === undefined || node.operator !== '=' || node.target.kind !== 'name') return
  const binding = walk.scopes.find(node.target.name)
  const call = addingCall(walk, node.target.name, node.value)
  const write = facts.writes.at(-1)
  if (!call || !write || typeof binding !== 'object' || binding.home === walk.scopes.top) return
  walk.afterwards.push(() => {
    const isOther = (other: Write) => {
      const target = facts.values[other.target]
      return other !== write && target?.kind === 'variable' && target.index === binding.index
    }
    const first = facts.writes.find(isOther)
    if (!first || facts.writes.some((other) => other !== first && isOther(other))) return
    const start = facts.values[first.value]
    const isFresh = start?.kind === 'collection' && start.type === 'list' && binding.variable.form === 'local'
    const isShared = facts.writes.some((other) => other !== first && other.line === first.line)
    const isUnseen =
      !binding.isCaptured && (binding.secondReadAt ?? Infinity) >= (facts.regions[loop]?.last ?? 0)
    if (!isFresh || isShared || !isUnseen) return
    const before = source.text.slice(source.lineStart(write.line), node.start)
    const after = source.text.slice(node.end, source.lineStart(write.endLine + 1)).trimEnd()
    write.inPlace = (before + call + after).replaceAll('\r', '')
  })
}
