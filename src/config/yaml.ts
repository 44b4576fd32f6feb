import {
  isAlias,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  LineCounter,
  parseAllDocuments,
  type Document,
  type Pair,
  type YAMLError,
  type YAMLMap,
} from 'yaml'
import { messageOf } from '../model/errors.js'
import { shareAnchors } from './aliases.js'
import {
  configError,
  isRecord,
  lineAmong,
  type ConfigDocument,
  type Entry,
  type KeyPath,
} from './document.js'

const REMEDIES: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'Indent with spaces.',
  DUPLICATE_KEY: 'Keep one of the two keys.',
  BAD_DQ_ESCAPE: 'Double each backslash, or in YAML use single quotes.',
}

/** More than the largest config without aliases. */
const MAX_EXPANDED_SIZE = 5_000_000

/** With those that `<<` brings in, unless the mapping has its own. */
function pairsOf(map: YAMLMap): Pair[] {
  const sourcesOf = ({ key, value }: Pair) => {
    const sources = isSeq(value) ? value.items : [value]
    return isScalar(key) && key.source === '<<' && sources.every(isMap) ? sources : undefined
  }
  const merged = map.items.flatMap((pair) => sourcesOf(pair) ?? []).flatMap(pairsOf)
  const seen = new Set<string>()
  return [...map.items.filter((pair) => !sourcesOf(pair)), ...merged].filter(
    ({ key }) => !seen.has(String(key)) && seen.add(String(key)),
  )
}

class YamlFile {
  readonly documents: Document.Parsed[]
  private readonly lines = new LineCounter()
  private room = MAX_EXPANDED_SIZE

  constructor(
    private readonly text: string,
    private readonly name: string,
  ) {
    const schema = name.endsWith('.json') ? 'json' : 'core'
    this.documents = parseAllDocuments(text, {
      lineCounter: this.lines,
      prettyErrors: false,
      merge: true,
      schema,
      logLevel: 'error',
    })
  }

  lineAt(offset: number): number {
    return Math.max(1, this.lines.linePos(offset).line)
  }

  reject(error: YAMLError | undefined): void {
    if (!error) return
    const format = this.name.endsWith('.json') ? 'JSON' : 'YAML'
    const usual = REMEDIES[error.code] ?? `Mend the ${format} syntax on or just before that line.`
    const remedy = /[:-]\u00A0|^\u00A0/m.test(this.text)
      ? 'Replace the non-breaking spaces with plain ones.'
      : usual
    throw configError(this.name, this.lineAt(error.pos[0]), `not valid ${format}: ${error.message}.`, remedy)
  }

  valueOf(node: unknown, document: Document): unknown {
    if (!isNode(node)) return null
    try {
      return node.toJS(document)
    } catch (error) {
      throw configError(this.name, this.lineAt(node.range?.[0] ?? 0), `${messageOf(error)}.`)
    }
  }

  /** Must come before a node is walked. */
  admit(size: number, offset: number): void {
    this.room -= size
    if (this.room >= 0) return
    throw configError(
      this.name,
      this.lineAt(offset),
      'the YAML aliases expand without end, or to megabytes.',
      'Do not use an anchor inside itself, or pile anchors upon each other.',
    )
  }

  /** Every key and list item, parents first. Only leaves have a value. */
  entries(node: unknown, document: Document, path: KeyPath, offset: number): Entry[] {
    const line = this.lineAt(offset)
    if (isAlias(node)) {
      const remedy = "Put a value that starts with * in quotes, such as '**/*.ts'."
      throw configError(this.name, line, `the alias *${node.source} has no anchor before it.`, remedy)
    }
    if (!isMap(node) && !isSeq(node)) return [{ path, line, value: this.valueOf(node, document) }]
    const start = (child: unknown) => (isNode(child) ? child.range?.[0] : undefined) ?? offset
    const children = isMap(node)
      ? pairsOf(node).flatMap(({ key, value }) =>
          this.entries(value, document, [...path, String(key)], start(key)),
        )
      : node.items.flatMap((item, index) => this.entries(item, document, [...path, index], start(item)))
    return [{ path, line, value: undefined }, ...children]
  }
}

/** A key with nothing after it, as when its list is commented out, takes its default. */
function withoutEmptyKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutEmptyKeys)
  if (!isRecord(value)) return value
  return Object.fromEntries(
    Object.entries(value)
      .filter(([key, child]) => child !== null || key === 'value')
      .map(([key, child]) => [key, key === 'value' ? child : withoutEmptyKeys(child)]),
  )
}

/** Reads JSON too, for the sake of line numbers. */
export function readYaml(text: string, fileName: string): ConfigDocument {
  const file = new YamlFile(text, fileName)
  for (const { errors } of file.documents) file.reject(errors[0])
  const [document, second] = file.documents.filter(
    ({ contents }) => contents && !(isScalar(contents) && contents.value === null),
  )
  if (second) {
    throw configError(
      fileName,
      file.lineAt(second.range[0]),
      'a second YAML document.',
      'Remove the `---` line.',
    )
  }
  if (!document) return { value: {}, lineOf: () => 1 }
  const sizeOf = shareAnchors(document.contents)
  for (const part of isMap(document.contents) ? document.contents.items : [document.contents])
    file.admit(sizeOf(part), (isPair(part) ? part.key : part)?.range[0] ?? 0)
  const entries = file.entries(document.contents, document, [], 0)
  const value = withoutEmptyKeys(file.valueOf(document.contents, document))
  return { value, lineOf: (path) => lineAmong(entries, path) }
}

/** The `pacegate` entries of Spring's application.yml, whose other keys may hold build placeholders. */
export function readSpringYaml(text: string, fileName: string): Entry[] {
  const file = new YamlFile(text, fileName)
  return file.documents.flatMap((document) => {
    if (
      !isMap(document.contents) ||
      /\bon-profile\s*:/.test(text.slice(document.range[0], document.range[1]))
    )
      return []
    const sizeOf = shareAnchors(document.contents)
    return document.contents.items.flatMap(({ key, value }) => {
      if (!isScalar(key) || !/^pacegate(\.|$)/.test(String(key.value))) return []
      const [start, end] = [key.range[0], (value ?? key).range[1]]
      file.reject(document.errors.find(({ pos }) => pos[0] >= start && pos[0] < end))
      file.admit(sizeOf(value), start)
      return file
        .entries(value, document, [String(key.value)], start)
        .filter((entry) => entry.value !== undefined && entry.value !== null)
    })
  })
}
