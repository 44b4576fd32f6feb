import { createHash, randomUUID } from 'node:crypto'
import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  read,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { promisify } from 'node:util'
import zlib from 'node:zlib'
import { messageOf } from '../model/errors.js'

const MAX_CACHE_BYTES = 512 * 1024 * 1024
const MAX_CACHE_FILES = 1000
const DIGEST_BYTES = 4
const ENDING = '.pacegate'

export function cacheDirectory(): string {
  const { PACEGATE_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env
  if (PACEGATE_CACHE_DIR) return resolve(PACEGATE_CACHE_DIR)
  if (XDG_CACHE_HOME) return join(XDG_CACHE_HOME, 'pacegate')
  if (process.platform === 'win32' && LOCALAPPDATA) return join(LOCALAPPDATA, 'pacegate', 'Cache')
  return join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'pacegate')
}

export function digestOf(...parts: string[]): string {
  return createHash('sha256').update(parts.join('\0')).digest('hex').slice(0, 32)
}

/** Guards against damage only. CRC-32 is far the quicker, but Node has it only from 20.15 on. */
function checksum(bytes: Uint8Array): Buffer {
  const { crc32 } = zlib as Partial<typeof zlib>
  if (!crc32) return createHash('sha1').update(bytes).digest().subarray(0, DIGEST_BYTES)
  return Buffer.from(Uint32Array.of(crc32(bytes)).buffer)
}

/** Another run may remove any file at any time, which for a cache is only a miss. */
function orMiss<T>(attempt: () => T): T | undefined {
  try {
    return attempt()
  } catch {
    return undefined
  }
}

/** In one step, since `readFile` needs this thread for each half megabyte. */
async function readWhole(path: string): Promise<Buffer> {
  const file = openSync(path, 'r')
  try {
    const bytes = Buffer.allocUnsafeSlow(fstatSync(file).size)
    return bytes.subarray(0, (await promisify(read)(file, bytes, 0, bytes.length, 0)).bytesRead)
  } finally {
    closeSync(file)
  }
}

/** A bounded folder of checksummed files. Each appears whole through a rename, so runs need no lock. */
export class Cache {
  /** Why the last write failed, if it did. */
  problem: string | undefined

  constructor(
    readonly directory = cacheDirectory(),
    private readonly maxBytes = MAX_CACHE_BYTES,
  ) {}

  names(prefix = ''): string[] {
    return (orMiss(() => readdirSync(this.directory)) ?? [])
      .filter((file) => file.startsWith(prefix) && file.endsWith(ENDING))
      .map((file) => file.slice(0, -ENDING.length))
  }

  /** Start early and await late: another thread does the reading. */
  async read(name: string): Promise<Buffer | undefined> {
    const stored = await readWhole(this.fileOf(name)).catch(() => undefined)
    if (!stored) return undefined
    const content = stored.subarray(DIGEST_BYTES)
    if (!checksum(content).equals(stored.subarray(0, DIGEST_BYTES))) {
      this.remove(name)
      return undefined
    }
    orMiss(() => utimesSync(this.fileOf(name), new Date(), new Date()))
    return content
  }

  write(name: string, content: Uint8Array): void {
    const partial = `partial-${randomUUID()}`
    try {
      mkdirSync(this.directory, { recursive: true, mode: 0o700 })
      writeFileSync(this.fileOf(partial), checksum(content))
      writeFileSync(this.fileOf(partial), content, { flag: 'a' })
      renameSync(this.fileOf(partial), this.fileOf(name))
      this.prune()
    } catch (error) {
      this.problem = messageOf(error)
      this.remove(partial)
    }
  }

  remove(name: string): void {
    orMiss(() => rmSync(this.fileOf(name)))
  }

  private fileOf(name: string): string {
    return join(this.directory, name + ENDING)
  }

  /** Drops what was used longest ago. */
  private prune(): void {
    const files = this.names()
      .flatMap((name) => orMiss(() => ({ name, stats: statSync(this.fileOf(name)) })) ?? [])
      .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)
    let bytes = 0
    for (const [index, { name, stats }] of files.entries()) {
      bytes += stats.size
      if (bytes > this.maxBytes || index >= MAX_CACHE_FILES) this.remove(name)
    }
  }
}
