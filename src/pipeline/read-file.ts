import { causeOf } from '../assets/debugging.js'
import { decode } from '../git/decode.js'
import { extractFacts } from '../languages/index.js'
import { PacegateError } from '../model/errors.js'
import { encodeReading, type Reading, type Skip } from '../store/reading.js'

export interface ParseJob {
  key: string
  path: string
  isOutline: boolean
  /** Whatever the text says or looks like. */
  isHandwritten?: boolean
  bytes: Uint8Array
}

/** The record of a file's facts, or why it has none. */
export type ParseAnswer = Uint8Array | Skip

/** A fault in one file's analysis costs that file, not the run. */
export async function readFile({ path, isOutline, isHandwritten, bytes }: ParseJob): Promise<Reading> {
  const decoded = decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length))
  if ('skipped' in decoded) return decoded
  try {
    return await extractFacts(path, decoded.text, isOutline, isHandwritten)
  } catch (error) {
    if (error instanceof PacegateError) throw error
    return { skipped: 'failed', detail: causeOf(error) }
  }
}

/** Encoding at once lets the facts die young with their syntax tree, and gives cold and cached runs the same data. */
export async function answer(job: ParseJob): Promise<ParseAnswer> {
  const reading = await readFile(job)
  return 'skipped' in reading ? reading : encodeReading(reading)
}
