import { createHash } from 'node:crypto'
import { lstatSync, readFileSync, readlinkSync, type Stats } from 'node:fs'
import { join } from 'node:path'
import { MAX_FILE_BYTES, MODES, type Entry, type LocalContent } from './entry.js'

/** Up to this size, a tracked file whose date changed is read to learn whether its content did. */
const MAX_COMPARED_BYTES = 256 * 1024 * 1024

export function blobHeader(bytes: Buffer): Buffer {
  return Buffer.from(`blob ${bytes.length}\0`)
}

function blobId(bytes: Buffer, hash: string): string {
  return createHash(hash).update(blobHeader(bytes)).update(bytes).digest('hex')
}

function standIn(path: string, stats: Stats, error?: string): LocalContent {
  return {
    size: stats.size,
    bytes: Buffer.from(`\0${path} ${stats.size} ${stats.mtimeMs}`),
    file: path,
    error,
  }
}

function contentOf(file: string, stats: Stats, limit: number): LocalContent {
  if (stats.size > limit) return standIn(file, stats)
  try {
    const bytes = stats.isSymbolicLink() ? readlinkSync(file, 'buffer') : readFileSync(file)
    return { size: bytes.length, bytes }
  } catch (error) {
    return standIn(file, stats, (error as NodeJS.ErrnoException).code ?? 'unknown error')
  }
}

function isSameBlob(bytes: Buffer, id: string, hash: string): boolean {
  if (blobId(bytes, hash) === id) return true
  // With `core.autocrlf`, git stores the file with other line endings.
  return (
    bytes.includes('\r\n') &&
    blobId(Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1'), hash) === id
  )
}

function statsOf(file: string): Stats | undefined {
  try {
    return lstatSync(file)
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined
    throw error
  }
}

/** The entry for a file on disk, or `tracked` itself if the content is the same. Links are never followed. */
export function diskEntry(root: string, path: string, hash: string, tracked?: Entry): Entry | undefined {
  const file = join(root, path)
  const stats = statsOf(file)
  if (!stats || !(stats.isFile() || stats.isSymbolicLink())) return undefined
  const read = contentOf(file, stats, tracked ? MAX_COMPARED_BYTES : MAX_FILE_BYTES)
  if (tracked && isSameBlob(read.bytes, tracked.id, hash)) return tracked
  const local = read.size > MAX_FILE_BYTES ? standIn(file, stats) : read
  const fileMode = tracked?.mode === MODES.executable ? MODES.executable : MODES.file
  return {
    path,
    mode: stats.isSymbolicLink() ? MODES.symlink : fileMode,
    id: blobId(local.bytes, hash),
    local,
  }
}
