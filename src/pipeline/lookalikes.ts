import { decode } from '../git/decode.js'
import type { Skip } from '../store/reading.js'

/** Enough of a file to tell what it is. */
export const OPENING_BYTES = 16_384

/** Transport streams: plain, with a time stamp before each packet (.mts), and with error correction after it. */
const PACKETS = [
  { size: 188, syncAt: 0 },
  { size: 192, syncAt: 4 },
  { size: 204, syncAt: 0 },
]
const SYNC_BYTE = 0x47

/** A control character before anything that could open a comment, a string or JSX, where it would be allowed. */
const STRAY_CONTROL = /^(?!#!)[^/'"`<]*?(?![\t-\r\x85])\p{Cc}/u

const XML_COMMENTS = /^(?:\s*<!--[^]*?-->)*\s*/
const XML_PROLOGUE = /^<(?:\?xml|!DOCTYPE)\s/
/** Valid only as JSX. `<const T = "a">` opens a generic function. */
const TAG_WITH_ATTRIBUTE = /^<(?!(?:const|in|out)\s)[\w:.-]+\s+[\w:.-]+\s*=\s*["']/
const XML_END = /(?:<\/[\w:.-]+\s*|\/|--)>$/

/** TypeScript shares its endings with Qt's translations, Tiled's tile sets and video. */
export function mayBeLookalike(path: string): boolean {
  return /\.(?:m?ts|tsx)$/i.test(path)
}

function hasPackets(bytes: Buffer): boolean {
  return PACKETS.some(({ size, syncAt }) => {
    for (let at = syncAt; at < bytes.length; at += size) if (bytes[at] !== SYNC_BYTE) return false
    return bytes.length >= size
  })
}

function textOf(bytes: Buffer): string {
  const decoded = decode(bytes)
  return 'text' in decoded ? decoded.text : bytes.toString('latin1')
}

function opensAsXml(path: string, opening: string): boolean {
  const markup = opening.replace(XML_COMMENTS, '')
  return XML_PROLOGUE.test(markup) || (!/x$/i.test(path) && TAG_WITH_ATTRIBUTE.test(markup))
}

/**
 * Why a file with TypeScript's ending is something else. Looking like another format is not enough: it must
 * also open as no TypeScript can, so that code cannot hide this way.
 */
export function skipLookalike(path: string, bytes: Buffer, { isWhole = true } = {}): Skip | undefined {
  if (!mayBeLookalike(path)) return undefined
  const opening = bytes.subarray(0, OPENING_BYTES)
  const text = textOf(opening)
  if (hasPackets(opening) && STRAY_CONTROL.test(text)) return { skipped: 'video' }
  if (!opensAsXml(path, text)) return undefined
  return !isWhole || XML_END.test(textOf(bytes).trimEnd().slice(-200)) ? { skipped: 'xml' } : undefined
}
