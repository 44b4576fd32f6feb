// Facts are millions of small objects in a few dozen shapes. Naming each shape and string once makes them a
// third of the size of JSON, and building each shape with an object literal makes them quicker to read.
//
// A record is the length of its tables, the tables as JSON, then variable-length tokens. A token's two low
// bits give its kind, and the rest is a small integer, an index into a table, or the length of an array.

import { compileFunction } from 'node:vm'

const INTEGER = 0
const CONSTANT = 1
const ARRAY = 2
const OBJECT = 3
const MAX_INTEGER = 2 ** 28
const LENGTH_BYTES = 4

type Builder = (read: () => unknown) => object

/** A sequence of keys. `name` is their JSON. */
interface Shape {
  name: string
  next: Map<string, Shape>
}

const NO_KEYS: Shape = { name: '', next: new Map() }
const builders = new Map<string, Builder>()

function extended(shape: Shape, key: string): Shape {
  let longer = shape.next.get(key)
  if (!longer) {
    longer = { name: `${shape.name && `${shape.name},`}${JSON.stringify(key)}`, next: new Map() }
    shape.next.set(key, longer)
  }
  return longer
}

function indexIn<Item>(table: Map<Item, number>, item: Item): number {
  let index = table.get(item)
  if (index === undefined) table.set(item, (index = table.size))
  return index
}

/** Keeps exactly what JSON would keep. */
export function encodeRecord(data: unknown): Buffer {
  const shapes = new Map<Shape, number>()
  const constants = new Map<unknown, number>()
  const tokens: number[] = []

  function emit(kind: number, amount: number): void {
    let token = (amount << 2) | kind
    for (; token > 127; token >>>= 7) tokens.push((token & 127) | 128)
    tokens.push(token)
  }

  function writeObject(record: Record<string, unknown>): void {
    let shape = NO_KEYS
    for (const key in record) if (record[key] !== undefined) shape = extended(shape, key)
    emit(OBJECT, indexIn(shapes, shape))
    for (const key in record) if (record[key] !== undefined) write(record[key])
  }

  function write(value: unknown): void {
    if (typeof value === 'number' && value >= 0 && value < MAX_INTEGER && Number.isInteger(value)) {
      emit(INTEGER, value)
    } else if (typeof value !== 'object' || value === null) {
      emit(CONSTANT, indexIn(constants, value))
    } else if (Array.isArray(value)) {
      emit(ARRAY, value.length)
      for (const item of value) write(item)
    } else {
      writeObject(value as Record<string, unknown>)
    }
  }

  write(data)
  const tables = JSON.stringify([Array.from(shapes.keys(), ({ name }) => name), [...constants.keys()]])
  const start = LENGTH_BYTES + Buffer.byteLength(tables)
  const bytes = Buffer.allocUnsafe(start + tokens.length)
  bytes.writeUInt32LE(start)
  bytes.write(tables, LENGTH_BYTES)
  bytes.set(tokens, start)
  return bytes
}

function builderOf(name: string): Builder {
  let builder = builders.get(name)
  if (!builder) {
    // Each key is parsed and quoted afresh, so nothing that was stored can become code.
    const keys = (JSON.parse(`[${name}]`) as unknown[]).map((key) => JSON.stringify(String(key)))
    const fields = keys.map((key) => `${key === '"__proto__"' ? `[${key}]` : key}: read()`)
    builder = compileFunction(`return { ${fields.join()} }`, ['read']) as Builder
    builders.set(name, builder)
  }
  return builder
}

// The state of the one decoding under way; closures made for each record would defeat the optimiser.
let input: Buffer
let at = 0
let recordConstants: unknown[] = []
let recordBuilders: Builder[] = []

function read(): unknown {
  let token = 0
  for (let shift = 0, byte = 128; byte > 127; shift += 7) {
    byte = input[at++] ?? 0
    token |= (byte & 127) << shift
  }
  const amount = token >>> 2
  const kind = token & 3
  if (kind === INTEGER) return amount
  if (kind === CONSTANT) return recordConstants[amount]
  if (kind === OBJECT) return (recordBuilders[amount] as Builder)(read)
  const items = new Array<unknown>(amount)
  for (let index = 0; index < amount; index++) items[index] = read()
  return items
}

let sought = { text: '', bytes: Buffer.from('"') }

/** False when no string in a record ends in the text. */
export function mayEndString(record: Buffer, text: string): boolean {
  if (sought.text !== text) sought = { text, bytes: Buffer.from(JSON.stringify(text).slice(1)) }
  return record.subarray(0, record.readUInt32LE()).includes(sought.bytes)
}

export function decodeRecord(bytes: Buffer): unknown {
  input = bytes
  at = bytes.readUInt32LE()
  const [shapes, constants] = JSON.parse(bytes.toString('utf8', LENGTH_BYTES, at)) as [string[], unknown[]]
  recordConstants = constants
  recordBuilders = shapes.map(builderOf)
  return read()
}
