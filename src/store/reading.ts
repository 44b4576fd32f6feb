import type { CodeFacts, FileFacts } from '../model/facts.js'
import { decodeRecord, encodeRecord, mayEndString } from './codec.js'

export type SkipReason =
  'binary' | 'lfs' | 'large' | 'symlink' | 'submodule' | 'installed' | 'xml' | 'video' | 'failed'

export interface Skip {
  skipped: SkipReason
  detail?: string
}

/** What reading one file gave. */
export type Reading = FileFacts | Skip

/** Linking is on demand and a change reaches few files, so these groups of tables are decoded only when read. */
const OUTLINE = ['names', 'functions', 'classes', 'membersUsed'] satisfies (keyof CodeFacts)[]
const BODY = ['variables', 'values', 'regions', 'sites', 'writes', 'exits'] satisfies (keyof CodeFacts)[]
const LENGTH_BYTES = 4

/** Code whose tables become plain fields when one of their group is first read. */
class StoredCode {
  readonly #records: [outline: Buffer, body: Buffer]

  constructor(outline: Buffer, body: Buffer) {
    this.#records = [outline, body]
  }

  mayHold(text: string): boolean {
    return this.#records.some((record) => mayEndString(record, text))
  }

  static {
    for (const [group, tables] of [OUTLINE, BODY].entries()) {
      for (const table of tables) {
        Object.defineProperty(this.prototype, table, {
          get(this: StoredCode & CodeFacts) {
            Object.defineProperties(
              this,
              Object.getOwnPropertyDescriptors(decodeRecord(this.#records[group] as Buffer)),
            )
            return this[table]
          },
        })
      }
    }
  }
}

/** The offsets of the outline and the body, then three records: all the rest, the outline and the body. */
export function encodeReading(reading: Reading): Buffer {
  const code = 'skipped' in reading ? undefined : reading.code
  const group = (tables: (keyof CodeFacts)[]) =>
    code && Object.fromEntries(tables.map((table) => [table, code[table]]))
  const leftOut = Object.fromEntries([...OUTLINE, ...BODY].map((table) => [table, undefined]))
  const head = encodeRecord({ ...reading, code: code && { ...code, ...leftOut } })
  const [outline, body] = [encodeRecord(group(OUTLINE) ?? {}), encodeRecord(group(BODY) ?? {})]
  const outlineAt = 2 * LENGTH_BYTES + head.length
  const bodyAt = outlineAt + outline.length
  // A buffer of its own, since one from the pool would cross threads together with its neighbours.
  const bytes = Buffer.allocUnsafeSlow(bodyAt + body.length)
  bytes.set(head, bytes.writeUInt32LE(bodyAt, bytes.writeUInt32LE(outlineAt)))
  bytes.set(outline, outlineAt)
  bytes.set(body, bodyAt)
  return bytes
}

export function decodeReading(bytes: Buffer): Reading {
  const [outlineAt, bodyAt] = [bytes.readUInt32LE(), bytes.readUInt32LE(LENGTH_BYTES)]
  const facts = decodeRecord(bytes.subarray(2 * LENGTH_BYTES, outlineAt)) as FileFacts
  if (facts.code)
    facts.code = Object.assign(
      new StoredCode(bytes.subarray(outlineAt, bodyAt), bytes.subarray(bodyAt)),
      facts.code,
    )
  return facts
}
