import type { Node } from 'web-tree-sitter'
import { byName, partsOf, type Insertions } from '../compiled/counters.js'

export const COSTS = 'pacegateCosts'

// Prices are the functions of the harness's `costs` package.
const BY_FIRST_ARGUMENT = byName({
  Whole: `slices.Clone slices.Reverse slices.Max slices.Min slices.Equal slices.Compact slices.IsSorted
    maps.Clone maps.Keys maps.Values reflect.DeepEqual strings.Split strings.Fields strings.Count
    strings.ToLower strings.ToUpper strings.Replace strings.ReplaceAll strings.Join bytes.Split bytes.Fields
    bytes.Count bytes.Equal bytes.Join bytes.Contains`,
  Sort: 'sort.Ints sort.Strings sort.Float64s slices.Sort',
  Halving: 'sort.SearchInts sort.SearchStrings sort.SearchFloat64s slices.BinarySearch',
})
const BY_BOTH_ARGUMENTS = byName({
  Search: 'slices.Contains slices.Index',
  SearchText: 'strings.Contains strings.Index',
})
const BY_RESULT = byName({
  Amount: 'copy',
  Whole: 'strings.Repeat slices.Concat slices.Collect',
  Sort: 'slices.Sorted',
})
/** The argument from which the rest of the slice moves. */
const SHIFTS_FROM = new Map([
  ['slices.Insert', 1],
  ['slices.Delete', 2],
])

/** Calls that take a function, such as `sort.Slice`, need no price: that function's own steps count. */
export function chargeLibraryWork(node: Node, insertions: Insertions): void {
  const charge = (cost: string | undefined, first: Node | undefined, last = first) => {
    if (!cost || !first || !last || first.type === 'nil') return
    insertions.surround(
      first.startIndex,
      last.endIndex,
      `${COSTS}.${cost}(${insertions.counterAt(node)}, `,
      ')',
    )
  }
  if (node.type === 'assignment_statement') chargeConcatenation(node, insertions)
  if (
    node.type === 'type_conversion_expression' &&
    /^\[\](rune|byte)$/.test(node.childForFieldName('type')?.text ?? '')
  ) {
    charge('Items', node)
  }
  if (node.type !== 'call_expression' || /^(defer|go)_statement$/.test(node.parent?.type ?? '')) return

  const name = node.childForFieldName('function')?.text ?? ''
  const args = partsOf(node.childForFieldName('arguments'))
  const last = args.at(-1)
  const shiftsFrom = SHIFTS_FROM.get(name)
  if (name === 'append' && last?.type === 'variadic_argument') {
    charge('Whole', partsOf(last)[0])
  } else if (name === 'make' && args[0]?.type === 'slice_type') {
    charge('Items', node)
  } else if (shiftsFrom !== undefined) {
    charge('Items', args[0])
    charge('From', args[shiftsFrom])
  } else {
    charge(BY_RESULT.get(name), node)
    charge(BY_FIRST_ARGUMENT.get(name), args[0])
    if (args.length === 2) charge(BY_BOTH_ARGUMENTS.get(name), args[0], last)
  }
}

function chargeConcatenation(statement: Node, insertions: Insertions): void {
  const target = statement.childForFieldName('left')?.text ?? ''
  if (statement.parent?.type !== 'statement_list' || !/^[a-z][\w.]*$/i.test(target)) return
  const appends =
    statement.childForFieldName('operator')?.text === '+=' ||
    partsOf(statement.childForFieldName('right'))[0]?.childForFieldName('operator')?.text === '+'
  if (appends)
    insertions.wrap(statement, '', `; ${COSTS}.Appended(${insertions.counterAt(statement)}, ${target})`)
}
