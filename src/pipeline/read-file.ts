import { decode } from '../git/decode.js'
import { extractFacts } from '../languages/index.js'
import { messageOf, PacegateError } from '../model/errors.js'
import type { Reading } from '../store/facts.js'

export interface ParseJob {
  key: string
  path: string
  bytes: Uint8Array
}

/** A fault in one file's analysis costs that file, not the run. */
export async function readFile({ path, bytes }: ParseJob): Promise<Reading> {
  const decoded = decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length))
  if ('skipped' in decoded) return decoded
  try {
    return await extractFacts(path, decoded.text)
  } catch (error) {
    if (error instanceof PacegateError) throw error
    return { skipped: 'failed', detail: messageOf(error) }
  }
}
