import { Pair, parseLines } from 'dot-properties'
import {
  configError,
  formatPath,
  lineAmong,
  type ConfigDocument,
  type Entry,
  type KeyPath,
} from './document.js'
import { keysAt, typesAt } from './shape.js'

const MAX_INDEX = 1000

export function readProperties(text: string): Entry[] {
  let line = 1
  let counted = 0
  return parseLines(text, true).flatMap((node) => {
    if (!(node instanceof Pair)) return []
    line += text.slice(counted, node.range[0]).split('\n').length - 1
    counted = node.range[0]
    return [{ path: [node.key], value: node.value.trim(), line }]
  })
}

/** Spring's relaxed binding: `latency-ms`, `latency_ms` and `latencyMs` are one key. */
function relaxed(key: string): string {
  return key.replace(/[-_]/g, '').toLowerCase()
}

function resolvePath(written: KeyPath): KeyPath {
  const parts = formatPath(written).match(/[^.[\]]+/g) ?? []
  const path: KeyPath = []
  for (const part of parts[0] === 'pacegate' ? parts.slice(1) : parts) {
    const known = keysAt(path).find((key) => relaxed(key) === relaxed(part))
    path.push(known ?? (/^\d+$/.test(part) ? Number(part) : part))
  }
  return path
}

/** Splits at commas, except those inside the brackets of a glob, a pattern or a signature. */
function splitList(text: string): string[] {
  const items: string[] = []
  let item = ''
  let depth = 0
  for (const character of text) {
    if ('([{'.includes(character)) depth++
    if (')]}'.includes(character)) depth--
    if (character === ',' && depth <= 0) {
      items.push(item)
      item = ''
    } else {
      item += character
    }
  }
  return [...items, item].map((each) => each.trim()).filter(Boolean)
}

/** Properties are all text; the schema says which are lists, numbers and flags. */
function typed(value: unknown, path: KeyPath): unknown {
  if (typeof value !== 'string') return value
  const types = typesAt(path)
  const allows = (...wanted: string[]) => types.length === 0 || wanted.some((type) => types.includes(type))
  if (types.includes('array')) return splitList(value)
  if (allows('number', 'integer') && /^-?\d+(\.\d+)?(e\d+)?$/i.test(value)) return Number(value)
  if (allows('boolean') && /^(true|false)$/i.test(value)) return value.toLowerCase() === 'true'
  return value
}

/** Builds the nested value that flat keys such as `pacegate.benchmarks[0].name` describe. */
export function nestEntries(written: Entry[], fileName: string): ConfigDocument {
  const entries = written.map((entry) => ({ ...entry, path: resolvePath(entry.path) }))
  const root = Object.create(null) as Record<string | number, unknown>
  for (const { path, value, line } of entries) {
    let parent = root
    for (const [index, key] of path.entries()) {
      const next = path[index + 1]
      const child = parent[key]
      const name = formatPath(path.slice(0, index + 1))
      if (
        child !== undefined &&
        (typeof child !== 'object' ||
          next === undefined ||
          Array.isArray(child) !== (typeof next === 'number'))
      ) {
        throw configError(fileName, line, `${name} is set twice.`, 'Keep one of the two settings.')
      }
      if (typeof next === 'number' && next > MAX_INDEX) {
        throw configError(
          fileName,
          line,
          `${name} has the index ${next}.`,
          'Number list items from 0, without gaps.',
        )
      }
      if (next === undefined) parent[key] = typed(value, path)
      else parent = (parent[key] ??= typeof next === 'number' ? [] : Object.create(null)) as typeof parent
    }
  }
  return { value: root, lineOf: (path) => lineAmong(entries, path) }
}
