import { isUtf8 } from 'node:buffer'

/** `guessed` marks text in a legacy code page, whose characters beyond ASCII may be wrong. */
export type Decoded = { text: string; guessed: boolean } | { skipped: 'binary' | 'lfs' }

const SAMPLE_BYTES = 8000

const MARKS = { fffe0000: 'utf-32le', '0000feff': 'utf-32be', fffe: 'utf-16le', feff: 'utf-16be' }

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const points = Array.from({ length: bytes.length >> 2 }, (_, index) =>
    view.getUint32(index * 4, littleEndian),
  )
  return points.map((point) => String.fromCodePoint(point > 0x10ffff ? 0xfffd : point)).join('')
}

/** A stray byte in UTF-8 must not garble all the other characters. */
function isMostlyUtf8(bytes: Buffer): boolean {
  if (isUtf8(bytes)) return true
  const beyondAscii = bytes.toString().replace(/\p{ASCII}+/gu, '')
  return (
    beyondAscii.startsWith('\uFEFF') || beyondAscii.replaceAll('\uFFFD', '').length * 2 > beyondAscii.length
  )
}

/** Undefined for a binary file. */
function encodingOf(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4)
  const marked = Object.entries(MARKS).find(([mark]) => start.startsWith(mark))
  if (marked) return marked[1]
  const sample = bytes.subarray(0, SAMPLE_BYTES)
  // Legacy code pages keep the ASCII that programs are made of, so Latin-1 stands in for them all.
  if (!sample.includes(0)) return isMostlyUtf8(bytes) ? 'utf-8' : 'latin1'
  const zeros = (parity: number) =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length / sample.length
  const [even, odd] = [zeros(0), zeros(1)]
  if (odd > 0.3 && even < 0.02) return 'utf-16le'
  if (even > 0.3 && odd < 0.02) return 'utf-16be'
  // Source code sometimes holds a literal NUL in a string.
  return even + odd < 0.01 && isUtf8(bytes) ? 'utf-8' : undefined
}

function textOf(bytes: Buffer, encoding: string): string {
  if (encoding === 'utf-8' || encoding === 'latin1') return bytes.toString(encoding)
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding.endsWith('le'))
  return new TextDecoder(encoding).decode(bytes)
}

/** The one place where bytes become text: no byte-order mark, and `\n` at the end of each line. */
export function decode(bytes: Buffer): Decoded {
  const encoding = encodingOf(bytes)
  if (!encoding) return { skipped: 'binary' }
  const text = textOf(bytes, encoding).replace(/^\uFEFF/, '')
  if (text.startsWith('version https://git-lfs.github.com/spec/')) return { skipped: 'lfs' }
  // Git counts lines by `\n`, so a lone `\r` ends a line only in a file that has no other kind.
  const lineEnd = text.includes('\n') ? '\r\n' : '\r'
  return { text: text.replaceAll(lineEnd, '\n'), guessed: encoding === 'latin1' }
}
