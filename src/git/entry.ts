export const MODES = { file: '100644', executable: '100755', symlink: '120000', submodule: '160000' }

/** Larger files are never read. */
export const MAX_FILE_BYTES = 4 * 1024 * 1024

/** One file of a commit, a working tree or a folder. */
export interface Entry {
  path: string
  mode: string
  /** The blob id; for a submodule, its commit. */
  id: string
  /** Present for content that is on disk and not in git. */
  local?: LocalContent
}

export interface LocalContent {
  size: number
  /** What `id` is the hash of. For a file that was not read, a stand-in that changes when the file does. */
  bytes: Buffer
  /** Where a file that was not read is. */
  file?: string
  /** The error code, when the file could not be read. */
  error?: string
}

export function isRegularFile({ mode }: Entry): boolean {
  return mode.startsWith('100')
}
