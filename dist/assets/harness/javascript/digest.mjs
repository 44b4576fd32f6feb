const MAX_VALUES = 5_000_000

function mix(hash, value) {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1)
  return mixed ^ (mixed >>> 15)
}

function hashText(text) {
  let hash = text.length
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index))
  return hash
}

/** One word that is the same for equal values in any process; undefined when the value is too deep or large. */
export function digest(root) {
  const ancestors = new Set()
  let visited = 0

  function hash(value) {
    if (++visited > MAX_VALUES) throw new RangeError('too large')
    if (typeof value === 'number') {
      if (value === (value | 0)) return mix(1, value)
      return hashText(Number.isInteger(value) ? String(value) : value.toExponential(8))
    }
    if (typeof value === 'function') return 2
    if (typeof value !== 'object' || value === null)
      return mix(hashText(typeof value), hashText(String(value)))
    if (ancestors.has(value)) return 3
    ancestors.add(value)
    const result = hashObject(value)
    ancestors.delete(value)
    return result
  }

  function hashObject(value) {
    if (value instanceof Date || value instanceof RegExp) return hashText(String(value.valueOf()))
    let result = 4
    if (Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)) {
      for (const item of value) result = mix(result, hash(item))
      return result
    }
    const members = value instanceof Set || value instanceof Map ? value : Object.entries(value)
    for (const member of members) result = (result + mix(5, hash(member))) | 0
    return mix(6, result)
  }

  try {
    return (hash(root) >>> 0).toString(16)
  } catch {
    return undefined
  }
}
