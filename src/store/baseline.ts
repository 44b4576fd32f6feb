import { createHash } from 'node:crypto'
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib'
import * as z from 'zod'
import type { HistoryPoint, Report } from '../model/report.js'

const FORMAT = 'pacegate-baseline'
const VERSION = 1
export const MAX_BASELINE_BYTES = 256 * 1024 * 1024
const MAX_UNPACKED_BYTES = 1024 * 1024 * 1024
/** The widest window, since the report, the analysis and the facts repeat each other from afar. */
const COMPRESSION = { [constants.BROTLI_PARAM_QUALITY]: 6, [constants.BROTLI_PARAM_LGWIN]: 24 }
export const MAX_HISTORY = 100

const commit = z.string().regex(/^[0-9a-f]{40,64}$/)
const figure = z.number().nonnegative()

const headerSchema = z.object({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  analyser: z.string(),
  commit,
  analysisKey: z.string(),
  analysisBytes: z.int().nonnegative(),
  sha256: z.string(),
  history: z
    .array(
      z.object({
        commit,
        date: z.iso.datetime(),
        errors: figure,
        warnings: figure,
        codeLines: figure,
        meanCognitive: figure,
        estimatedLatencyMs: figure,
      }),
    )
    .max(MAX_HISTORY),
})

export interface Baseline {
  analyser: string
  commit: string
  history: HistoryPoint[]
  /** Names the files and config that `analysis` holds for. */
  analysisKey: string
  /** A record, decoded only if it is needed. */
  analysis: Buffer
  /** A pack of the facts store. */
  facts: Buffer
}

const sha256 = (bytes: Buffer) => createHash('sha256').update(bytes).digest('hex')

/** Compressed with Brotli: a line each for the header and the report, then the analysis, then the facts. */
export function encodeBaseline({ analysis, facts, ...rest }: Baseline, report: Report): Uint8Array {
  const body = Buffer.concat([Buffer.from(`${JSON.stringify(report)}\n`), analysis, facts])
  const header = {
    format: FORMAT,
    version: VERSION,
    ...rest,
    analysisBytes: analysis.length,
    sha256: sha256(body),
  }
  return brotliCompressSync(Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), body]), {
    params: COMPRESSION,
  })
}

function splitLine(bytes: Buffer): [line: Buffer, rest: Buffer] {
  const end = bytes.indexOf('\n')
  return [bytes.subarray(0, end), bytes.subarray(end + 1)]
}

export function decodeBaseline(bytes: Uint8Array): Baseline | { problem: string } {
  if (bytes.length > MAX_BASELINE_BYTES) return { problem: 'is too large' }
  try {
    const [first, body] = splitLine(
      brotliDecompressSync(bytes, { maxOutputLength: MAX_UNPACKED_BYTES, chunkSize: 1 << 20 }),
    )
    const written = JSON.parse(first.toString()) as Record<string, unknown>
    if (written.format === FORMAT && written.version !== VERSION)
      return { problem: 'has another format version' }
    const header = headerSchema.parse(written)
    if (header.sha256 !== sha256(body)) return { problem: 'is damaged' }
    const [, records] = splitLine(body)
    return {
      ...header,
      analysis: records.subarray(0, header.analysisBytes),
      facts: records.subarray(header.analysisBytes),
    }
  } catch (error) {
    return { problem: error instanceof RangeError ? 'is too large' : 'is damaged' }
  }
}
