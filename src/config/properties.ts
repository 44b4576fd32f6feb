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
const QUOTE_PAIRS = ['""', "''", '``', '“”', '‘’']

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

function closingQuote(opener: string | undefined): string | undefined {
  return QUOTE_PAIRS.find((pair) => pair[0] === opener)?.[1]
}

/** Splits at commas, except those inside quotes or the brackets of a glob, a pattern or a signature. */
function splitList(text: string): string[] {
  const items: string[] = []
  let item = ''
  let depth = 0
  let closer: string | undefined
  for (const character of text) {
    if (item === '' && /\s/.test(character)) continue
    if (item === '') closer = closingQuote(character)
    else if (character === closer) closer = undefined
    if (!closer && '([{'.includes(character)) depth++
    if (!closer && ')]}'.includes(character)) depth--
    if (character === ',' && depth <= 0 && !closer) {
      items.push(item)
      item = ''
    } else {
      item += character
    }
  }
  return [...items, item].map((each) => each.trim()).filter(Boolean)
}

/** Undefined unless one pair of quotes is round the whole text. */
function withinQuotes(text: string): string | undefined {
  const closer = closingQuote(text[0])
  return closer && text.indexOf(closer, 1) === text.length - 1 ? text.slice(1, -1) : undefined
}

/** Java keeps the quotes round a value, but nobody means them: a glob or a pattern with them would match nothing. */
function settingOf({ path, value, line }: Entry, fileName: string): unknown {
  if (typeof value !== 'string') return value
  const inner = withinQuotes(value)
  // Quotes make a fixed argument text, and a command has quotes of its own.
  if (path.includes('value')) return inner ?? typed(value, path)
  if (path[0] === 'prepare') return inner ?? value
  const bare = (text: string) => {
    const item = withinQuotes(text) ?? text
    // A compiler flag such as `-DNAME="x"` ends in a quote by right.
    const hasStrayEnd = /["'`”’]$/.test(item) && !path.includes('flags')
    if (!hasStrayEnd && !closingQuote(item.replace(/^\[\s*/, '')[0])) return item
    throw configError(
      fileName,
      line,
      `${formatPath(path)} has a stray quote in ${text.slice(0, 80)}.`,
      'Write the value without quotes, and a list as `a, b` without brackets.',
    )
  }
  return typesAt(path).includes('array') ? splitList(inner ?? value).map(bare) : typed(bare(value), path)
}

/** Properties are all text; the schema says which are numbers and flags. */
function typed(value: string, path: KeyPath): unknown {
  const types = typesAt(path)
  const allows = (...wanted: string[]) => types.length === 0 || wanted.some((type) => types.includes(type))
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
      if (next === undefined) parent[key] = settingOf({ path, value, line }, fileName)
      else parent = (parent[key] ??= typeof next === 'number' ? [] : Object.create(null)) as typeof parent
    }
  }
  return { value: root, lineOf: (path) => lineAmong(entries, path) }
}
