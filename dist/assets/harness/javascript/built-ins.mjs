const { apply } = Reflect
const indexOf = Array.prototype.indexOf
const TypedArray = Object.getPrototypeOf(Int8Array)
/** V8 drops the first item of a shorter array without moving the rest. */
const SHIFT_IN_PLACE = 16384

const receiverLength = (receiver) => receiver.length
const resultLength = (_receiver, _args, result) => result?.length ?? 0
const upTo = (index, length) => (index < 0 ? length : index + 1)
const sorting = ({ length }, args) => (args[0] ? 0 : length * Math.log2(length + 1))

const LISTS = {
  indexOf: (list, args, index) => upTo(index, list.length) - Math.max(0, args[1] ?? 0),
  lastIndexOf: (list, _args, index) => list.length - index,
  includes: (list, args, found) => (found ? apply(indexOf, list, args) + 1 : list.length),
  'slice concat flat toSpliced toReversed with': resultLength,
  'join fill reverse copyWithin unshift': receiverLength,
  shift: ({ length }) => (length > SHIFT_IN_PLACE ? length : 0),
  splice: (list, [start = 0], removed) => removed.length + (start < 0 ? -start : list.length - start),
  'sort toSorted': sorting,
}
const CALLBACKS =
  'map filter forEach reduce reduceRight find findIndex findLast findLastIndex some every flatMap sort toSorted'

const COSTS = [
  [Array.prototype, LISTS],
  [TypedArray.prototype, { ...LISTS, set: (_list, [source]) => source.length }],
  [Array, { from: resultLength }],
  [TypedArray, { from: resultLength }],
  [
    String.prototype,
    {
      indexOf: (text, args, index) => upTo(index, text.length) - Math.max(0, args[1] ?? 0),
      includes: (text, _args, found) => (found ? 0 : text.length),
      'split replace replaceAll toLowerCase toUpperCase normalize': receiverLength,
    },
  ],
  [
    Object,
    {
      'keys values entries': resultLength,
      assign: (_object, args) => sumOfSizes(args, 1),
      fromEntries: (_object, _args, result) => sizeOf(result),
    },
  ],
  [JSON, { stringify: resultLength, parse: (_json, [text]) => String(text).length }],
  [globalThis, { structuredClone: (_global, [value]) => sizeOf(value) }],
]

export function sizeOf(value) {
  if (typeof value === 'string' || Array.isArray(value) || value instanceof TypedArray) return value.length
  if (value instanceof Set || value instanceof Map) return value.size
  return typeof value === 'object' && value !== null ? Reflect.ownKeys(value).length : 0
}

function sumOfSizes(values, from) {
  let sum = 0
  for (let index = from; index < values.length; index++) sum += sizeOf(values[index])
  return sum
}

/** Makes the built-ins whose work depends on their input report it. `site()` is where the work is booked. */
export function chargeBuiltIns(site) {
  const replacements = []
  for (const [owner, costs] of COSTS) {
    const byName = Object.entries(costs).flatMap(([names, cost]) =>
      names.split(' ').map((name) => [name, cost]),
    )
    const withCallback =
      owner === Array.prototype || owner === TypedArray.prototype ? CALLBACKS.split(' ') : []
    const costOf = new Map([...withCallback.map((name) => [name, () => 0]), ...byName])
    // pacegate-ignore quadratic-scan: a fixed list of names
    for (const [name, cost] of costOf) {
      if (owner[name])
        replacements.push([owner, name, charging(owner[name], cost, withCallback.includes(name), site)])
    }
  }
  for (const [owner, name, replacement] of replacements) owner[name] = replacement
}

function charging(original, cost, takesCallback, site) {
  return function (...args) {
    const caller = site()
    const callback = args[0]
    if (takesCallback && typeof callback === 'function') {
      args[0] = function (...items) {
        caller.steps++
        return apply(callback, this, items)
      }
    }
    const result = apply(original, this, args)
    const steps = cost(this, args, result)
    if (steps > 0) caller.steps += steps
    return result
  }
}
