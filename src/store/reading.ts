import type { CodeFacts, FileFacts } from '../model/facts.js'
import { decodeRecord, encodeRecord } from './codec.js'

export type SkipReason = 'binary' | 'lfs' | 'large' | 'symlink' | 'submodule' | 'installed' | 'failed'

export interface Skip {
  skipped: SkipReason
  detail?: string
}

/** What reading one file gave. */
export type Reading = FileFacts | Skip

/** The bulk of a file's facts. Linking is on demand, and never looks into most tests and generated files. */
const BODY_TABLES = [
  'variables',
  'values',
  'regions',
  'sites',
  'writes',
  'exits',
] satisfies (keyof CodeFacts)[]
const LENGTH_BYTES = 4

/** Code whose body tables are decoded when one is first read, and are plain fields from then on. */
class StoredCode {
  readonly #body: Buffer

  constructor(body: Buffer) {
    this.#body = body
  }

  static {
    for (const table of BODY_TABLES) {
      Object.defineProperty(this.prototype, table, {
        get(this: StoredCode & CodeFacts) {
          Object.defineProperties(this, Object.getOwnPropertyDescriptors(decodeRecord(this.#body)))
          return this[table]
        },
      })
    }
  }
}

/** The length of the outline, the outline, then the body. */
export function encodeReading(reading: Reading): Buffer {
  const all = 'skipped' in reading ? undefined : reading.code
  const tables = Object.entries(all ?? {})
  const isBody = ([name]: [string, unknown]) => BODY_TABLES.some((table) => table === name)
  const code = all && Object.fromEntries(tables.filter((table) => !isBody(table)))
  const outline = encodeRecord({ ...reading, code })
  const body = encodeRecord(Object.fromEntries(tables.filter(isBody)))
  // A buffer of its own, since one from the pool would cross threads together with its neighbours.
  const bytes = Buffer.allocUnsafeSlow(LENGTH_BYTES + outline.length + body.length)
  bytes.set(outline, bytes.writeUInt32LE(outline.length))
  bytes.set(body, LENGTH_BYTES + outline.length)
  return bytes
}

export function decodeReading(bytes: Buffer): Reading {
  const end = LENGTH_BYTES + bytes.readUInt32LE()
  const facts = decodeRecord(bytes.subarray(LENGTH_BYTES, end)) as FileFacts
  if (facts.code) facts.code = Object.assign(new StoredCode(bytes.subarray(end)), facts.code)
  return facts
}
