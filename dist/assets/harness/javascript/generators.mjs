function drawKeys(count, range, order, position) {
  const keys = []
  let state = 1000003 * (position + 1) + 12345
  for (let index = 0; index < count; index++) {
    state = (state * 48271) % 2147483647
    keys.push((order === 'equal' ? range / 2 : state % range) | 0)
  }
  if (order === 'random' || order === 'equal') return keys
  const sorted = Int32Array.from(keys).sort()
  const place = {
    ascending: (index) => index,
    descending: (index) => count - 1 - index,
    alternating: (index) => (index % 2 === 0 ? index / 2 : count - (index + 1) / 2),
  }[order]
  for (let index = 0; index < count; index++) keys[index] = sorted[place(index)]
  return keys
}

function word(key) {
  const codes = []
  for (let rest = key; codes.length < 7; rest = Math.floor(rest / 26)) codes.unshift(97 + (rest % 26))
  return String.fromCharCode(...codes)
}

/** Returns a function that hands out a new copy of the argument each time. */
export function generate(argument, position, n) {
  if ('value' in argument) {
    return typeof argument.value === 'object' ? () => structuredClone(argument.value) : () => argument.value
  }
  const { type, order } = argument
  if (type === 'n') return () => n
  const range = type === 'text' ? 31 : Math.min(100 * n, 1e9)
  const keys = drawKeys(type === 'matrix' ? n * n : n, range, order, position)
  if (type === 'text') {
    const text = Buffer.from(keys.map((key) => (key < 5 ? 32 : 92 + key))).toString('latin1')
    return () => text
  }
  if (type === 'matrix') return () => Array.from({ length: n }, (_, row) => keys.slice(row * n, row * n + n))
  if (type === 'records') {
    const names = keys.map(word)
    return () => keys.map((id, index) => ({ id, name: names[index], group: id % 10, value: id / range }))
  }
  const values = type === 'ints' ? keys : keys.map(type === 'floats' ? (key) => key / range : word)
  return () => values.slice()
}
