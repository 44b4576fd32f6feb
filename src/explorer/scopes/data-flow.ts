import type { ts as Ts } from 'ts-morph'
import type { Reference } from './scope-map.js'
import { valueGivenTo } from './syntax.js'

/** The compiler's control-flow graph, which its binder hangs on every identifier but leaves out of its types. */
interface FlowNode {
  flags: number
  node?: Ts.Node & { name?: Ts.Node }
  antecedent?: FlowNode | FlowNode[]
}

const FLOW_START = 1 << 1
const FLOW_ASSIGNMENT = 1 << 4

/** Far above what written code needs; a generated file can need the square of its length. */
const MAX_STEPS = 2_000_000

export interface Occurrence {
  node: Ts.Identifier
  reference: Reference
  /** The innermost function around it, or the file. */
  owner: Ts.Node
}

interface Write extends Occurrence {
  index: number
}

/** Fills in `reachedBy` and `fedBy`; false when that is too much work. The occurrences are in source order. */
export function traceDataFlow(occurrences: Occurrence[]): boolean {
  const work = { steps: 0 }
  const writesOf = new Map<number, Write[]>()
  for (const [index, occurrence] of occurrences.entries()) {
    const { reference, node } = occurrence
    if (reference.role === 'read') continue
    const writes = writesOf.get(reference.symbol) ?? []
    writes.push({ ...occurrence, index })
    writesOf.set(reference.symbol, writes)
    const value = valueGivenTo(node)
    const fedBy = value ? readsWithin(value, occurrences, index) : []
    if (fedBy.length > 0) reference.fedBy = fedBy
  }
  for (const occurrence of occurrences) {
    const { reference } = occurrence
    const writes = writesOf.get(reference.symbol)
    if (!writes || (reference.role !== 'read' && reference.role !== 'update')) continue
    const reaching = writes.length === 1 ? writes : writesReaching(occurrence, writes, work)
    if (work.steps > MAX_STEPS) return false
    reference.reachedBy = reaching.map((write) => write.index)
  }
  return true
}

function readsWithin(value: Ts.Node, occurrences: Occurrence[], from: number): number[] {
  const reads = new Map<number, number>()
  const owner = occurrences[from]?.owner
  for (let index = from + 1; index < occurrences.length; index++) {
    const next = occurrences[index]
    if (!next || next.node.pos >= value.end) break
    const { symbol, role } = next.reference
    if (next.node.pos < value.pos || role === 'declare' || next.owner !== owner) continue
    if (!reads.has(symbol)) reads.set(symbol, index)
  }
  return [...reads.values()]
}

/** Walks the control flow backwards from a read, stopping on each path at the first write. */
function writesReaching(read: Occurrence, writes: Write[], work: { steps: number }): Write[] {
  work.steps += writes.length
  const writeAt = new Map<Ts.Node | undefined, Write>(writes.map((write) => [write.node, write]))
  // A write in another function can happen at any time.
  const reaching = new Set(
    writes.filter((write) => write.owner !== read.owner && write.reference.role !== 'declare'),
  )
  const [first] = writes
  const start = (read.node as { flowNode?: FlowNode }).flowNode
  if (!start) return writes
  const pending = new Set([start])
  for (const flow of pending) {
    work.steps++
    const target = flow.flags & FLOW_ASSIGNMENT ? flow.node : undefined
    const write = target && (writeAt.get(target) ?? writeAt.get(target.name))
    if (write) reaching.add(write)
    else if (flow.flags & FLOW_START) {
      // A captured variable may hold anything on entry, even what an earlier call left in it.
      if (first?.owner !== read.owner) return writes
      reaching.add(first)
    } else for (const earlier of [flow.antecedent ?? []].flat()) pending.add(earlier)
  }
  return writes.filter((write) => reaching.has(write))
}
