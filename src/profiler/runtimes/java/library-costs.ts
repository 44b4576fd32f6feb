import type { Node } from 'web-tree-sitter'
import { byName, partsOf, type Insertions } from '../compiled/counters.js'

// Prices are the constants of the harness's `Cost`.
const BY_RECEIVER = byName({
  WHOLE: `stream parallelStream forEach removeIf replaceAll containsValue toArray clone toCharArray getBytes
    split replace toLowerCase toUpperCase matches chars reverse lastIndexOf concat toString`,
  SORT_BY: 'sort',
  ONE: `add put putIfAbsent merge compute computeIfAbsent getOrDefault containsKey offer poll pollFirst pollLast
    floor ceiling higher lower floorKey ceilingKey floorEntry ceilingEntry firstKey lastKey pollFirstEntry`,
  FRONT: 'addFirst removeFirst',
})

/** Keyed by name and number of arguments. */
const BY_RECEIVER_AND_ARGUMENT = byName({
  SEARCH: 'contains/1 indexOf/1',
  REMOVE: 'remove/1',
  INSERT: 'add/2 insert/2 deleteCharAt/1',
  GET: 'get/1',
  ADD_ALL: 'addAll/1 putAll/1',
  CONTAINS_ALL: 'containsAll/1',
  FILTER: 'removeAll/1 retainAll/1',
})

/** Static methods, priced by their first argument. */
const BY_ARGUMENT = byName({
  WHOLE: `Arrays.fill/2 Arrays.stream/1 Arrays.toString/1 Arrays.hashCode/1 Arrays.equals/2 Collections.max/1
    Collections.min/1 Collections.max/2 Collections.min/2 Collections.reverse/1 Collections.shuffle/1
    Collections.shuffle/2 Collections.frequency/2 List.copyOf/1 Set.copyOf/1 Map.copyOf/1 IntStream.of/1`,
  SORT: 'Arrays.sort/1 Arrays.parallelSort/1 Collections.sort/1',
  SORT_BY: 'Arrays.sort/2 Collections.sort/2',
  HALVING:
    'Arrays.binarySearch/2 Arrays.binarySearch/3 Collections.binarySearch/2 Collections.binarySearch/3',
})
const BY_LAST_ARGUMENT = byName({
  AMOUNT: 'System.arraycopy/5 Arrays.copyOf/2',
  WHOLE: 'String.join/2',
})
const BY_RESULT = byName({ WHOLE: 'substring/1 substring/2 repeat/1 Arrays.copyOfRange/3' })
const CONSTRUCTORS = byName({
  WHOLE: 'ArrayList LinkedList ArrayDeque HashSet LinkedHashSet HashMap LinkedHashMap String StringBuilder',
  TREE: 'TreeSet TreeMap',
})

/** These take their type from the call around them, so they cannot be passed through another method. */
const NEEDS_CONTEXT = new Set(['lambda_expression', 'method_reference', 'null_literal', 'super'])

/** A lambda's body of another kind may be void, or need the lambda's type. */
const SURELY_A_VALUE = /^((binary|unary|instanceof|cast)_expression|array_access|field_access|identifier)$/

/** Passes the values that decide a library call's cost through `Steps.charge`, which returns them. */
export function chargeLibraryWork(node: Node, insertions: Insertions): void {
  const charge = (value: Node | undefined, cost: string | undefined): boolean => {
    if (!value || !cost || NEEDS_CONTEXT.has(value.type)) return false
    const counter = insertions.counterAt(node.childForFieldName('name') ?? node)
    insertions.wrap(value, `pacegate.Steps.charge(${counter}, pacegate.Cost.${cost}, `, ')')
    return true
  }
  const args = partsOf(node.childForFieldName('arguments'))

  if (node.type === 'dimensions_expr') charge(partsOf(node).at(-1), 'AMOUNT')
  if (node.type === 'object_creation_expression' && args.length === 1) {
    charge(
      args[0],
      CONSTRUCTORS.get(/(\w+)(<.*)?$/s.exec(node.childForFieldName('type')?.text ?? '')?.[1] ?? ''),
    )
  }
  const body = node.type === 'lambda_expression' ? node.childForFieldName('body') : null
  if (body && SURELY_A_VALUE.test(body.type)) charge(body, 'NOTHING')
  if (node.type === 'method_reference') chargeSearchReference(node, insertions)
  if (node.type === 'assignment_expression') chargeConcatenation(node, insertions)

  const receiver = node.childForFieldName('object')
  if (node.type !== 'method_invocation' || !receiver || NEEDS_CONTEXT.has(receiver.type)) return
  const name = node.childForFieldName('name')?.text ?? ''
  const className = classNameOf(receiver)
  const key = `${className ? `${className}.` : ''}${name}/${args.length}`
  if (charge(node, BY_RESULT.get(key))) return
  if (/^IntStream\.range/.test(key) && args[0]?.type === 'decimal_integer_literal') {
    charge(args[1], 'AMOUNT')
  } else if (className) {
    if (!charge(args[0], BY_ARGUMENT.get(key))) charge(args.at(-1), BY_LAST_ARGUMENT.get(key))
  } else if (charge(args[0], BY_RECEIVER_AND_ARGUMENT.get(key))) {
    insertions.wrap(receiver, 'pacegate.Steps.hold(', ')')
  } else {
    charge(receiver, name === 'stream' ? streamCost(node) : BY_RECEIVER.get(name))
  }
}

/** By convention a class has a capital and a small letter, which a constant such as `NAMES` has not. */
function classNameOf(receiver: Node): string | undefined {
  const last = receiver.type === 'field_access' ? receiver.childForFieldName('field') : receiver
  return last?.type === 'identifier' && /^[A-Z](.*[a-z]|$)/.test(last.text) ? last.text : undefined
}

function streamCost(stream: Node): string | undefined {
  const stages: string[] = []
  for (let stage = stream.parent; stage?.type === 'method_invocation'; stage = stage.parent) {
    stages.push(stage.childForFieldName('name')?.text ?? '')
  }
  if (stages.includes('sorted')) return 'SORT_BY'
  const stopsAtOnce = /^(map\w* )*(findFirst|findAny|limit)\b/.test(stages.join(' '))
  return stopsAtOnce ? undefined : 'WHOLE'
}

function chargeSearchReference(reference: Node, insertions: Insertions): void {
  const [receiver, name] = partsOf(reference)
  if (name?.text !== 'contains' || !receiver || classNameOf(receiver)) return
  if (!/^(identifier|field_access|method_invocation)$/.test(receiver.type)) return
  insertions.wrap(receiver, `pacegate.Steps.searcher(${insertions.counterAt(reference)}, `, ')')
}

function chargeConcatenation(assignment: Node, insertions: Insertions): void {
  const target = assignment.childForFieldName('left')?.text ?? ''
  const statement = assignment.parent
  if (statement?.type !== 'expression_statement' || statement.parent?.type === 'switch_rule') return
  if (!/^[\w.]+$/.test(target)) return
  const appends =
    assignment.childForFieldName('operator')?.text === '+=' ||
    assignment.childForFieldName('right')?.childForFieldName('operator')?.text === '+'
  if (appends) {
    insertions.wrap(statement, '', ` pacegate.Steps.appended(${insertions.counterAt(statement)}, ${target});`)
  }
}
