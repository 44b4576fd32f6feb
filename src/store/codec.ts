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
const MOST_TOKEN_BYTES = 5

type Builder = (read: () => unknown) => object

/** A sequence of keys. `name` is their JSON. */
interface Shape {
  name: string
  next: Map<string, Shape>
  /** The key that followed last time, which nearly always follows again, and where it led. */
  lastKey: string
  last: Shape | undefined
}

const shapeNamed = (name: string): Shape => ({ name, next: new Map(), lastKey: '', last: undefined })
const NO_KEYS = shapeNamed('')
const builders = new Map<string, Builder>()

function extended(shape: Shape, key: string): Shape {
  if (shape.last && shape.lastKey === key) return shape.last
  let longer = shape.next.get(key)
  if (!longer)
    shape.next.set(key, (longer = shapeNamed(`${shape.name && `${shape.name},`}${JSON.stringify(key)}`)))
  shape.lastKey = key
  return (shape.last = longer)
}

function indexIn<Item>(table: Map<Item, number>, item: Item): number {
  let index = table.get(item)
  if (index === undefined) table.set(item, (index = table.size))
  return index
}

// The state of the one encoding under way; closures made for each record would defeat the optimiser.
let output = new Uint8Array(1 << 16)
let written = 0
let shapes = new Map<Shape, number>()
let constants = new Map<unknown, number>()

function emit(kind: number, amount: number): void {
  if (written + MOST_TOKEN_BYTES > output.length) {
    const larger = new Uint8Array(2 * output.length)
    larger.set(output)
    output = larger
  }
  let token = (amount << 2) | kind
  for (; token > 127; token >>>= 7) output[written++] = (token & 127) | 128
  output[written++] = token
}

function writeObject(record: Record<string, unknown>): void {
  let shape = NO_KEYS
  for (const key in record) if (record[key] !== undefined) shape = extended(shape, key)
  emit(OBJECT, indexIn(shapes, shape))
  for (const key in record) {
    const value = record[key]
    if (value !== undefined) write(value)
  }
}

function write(value: unknown): void {
  if (typeof value === 'number' && value >= 0 && value < MAX_INTEGER && Number.isInteger(value)) {
    emit(INTEGER, value)
  } else if (typeof value !== 'object' || value === null) {
    emit(CONSTANT, indexIn(constants, value))
  } else if (Array.isArray(value)) {
    emit(ARRAY, value.length)
    for (let index = 0; index < value.length; index++) write(value[index])
  } else {
    writeObject(value as Record<string, unknown>)
  }
}

/** Keeps exactly what JSON would keep. */
export function encodeRecord(data: unknown): Buffer {
  written = 0
  shapes = new Map()
  constants = new Map()
  write(data)
  const tables = JSON.stringify([Array.from(shapes.keys(), ({ name }) => name), [...constants.keys()]])
  const start = LENGTH_BYTES + Buffer.byteLength(tables)
  const bytes = Buffer.allocUnsafe(start + written)
  bytes.writeUInt32LE(start)
  bytes.write(tables, LENGTH_BYTES)
  bytes.set(output.subarray(0, written), start)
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

// The state of the one decoding under way.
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
  const [names, values] = JSON.parse(bytes.toString('utf8', LENGTH_BYTES, at)) as [string[], unknown[]]
  recordConstants = values
  recordBuilders = names.map(builderOf)
  return read()
}
