import { isRegularFile, MAX_FILE_BYTES, MODES, type Entry } from '../git/entry.js'
import { sourceReaderOf } from '../languages/readers.js'
import { hasBinaryName } from '../model/paths.js'
import type { Diagnostic } from '../model/report.js'
import type { Skip, SkipReason } from '../store/reading.js'

export interface SkippedFile extends Skip {
  path: string
}

const LIMIT = `${MAX_FILE_BYTES / 2 ** 20} MiB`
const EXAMPLES = 3

const WORDING: Record<SkipReason, { one: string; several: string }> = {
  binary: { one: 'it is binary', several: 'binary files' },
  lfs: { one: 'it is a Git LFS pointer', several: 'Git LFS pointers' },
  large: { one: `it is larger than ${LIMIT}`, several: `files larger than ${LIMIT}` },
  symlink: { one: 'it is a symbolic link', several: 'symbolic links' },
  submodule: { one: 'it is a submodule or nested repository', several: 'submodules' },
  installed: { one: 'it is in node_modules', several: 'files in node_modules' },
  xml: { one: 'it is XML, not TypeScript', several: 'files that are XML, not TypeScript' },
  video: { one: 'it is video, not TypeScript', several: 'files that are video, not TypeScript' },
  failed: { one: 'it could not be read', several: 'files that could not be read' },
}

export function isSourcePath(path: string): boolean {
  return sourceReaderOf(path) !== undefined
}

/** Why a file need not even be opened. */
export function skipUnopened(entry: Entry): Skip | undefined {
  if (/(^|\/)node_modules\//.test(entry.path)) return { skipped: 'installed' }
  if (!isRegularFile(entry)) return { skipped: entry.mode === MODES.symlink ? 'symlink' : 'submodule' }
  if (entry.local?.error) return { skipped: 'failed', detail: entry.local.error }
  return hasBinaryName(entry.path) ? { skipped: 'binary' } : undefined
}

/** Whether code that should have been judged was not. */
export function leavesCodeUnread({ path, skipped }: SkippedFile): boolean {
  return isSourcePath(path) && ['binary', 'lfs', 'large', 'failed'].includes(skipped)
}

function describeOne({ path, skipped, detail }: SkippedFile): Diagnostic {
  return { path, message: `Skipped: ${WORDING[skipped].one}${detail ? ` (${detail})` : ''}.` }
}

/** Unread code is named file by file; of images and the like, many make one line. */
export function describeSkips(files: SkippedFile[]): Diagnostic[] {
  const others = files.filter((file) => !leavesCodeUnread(file))
  const grouped = Object.entries(WORDING).flatMap(([reason, { several }]): Diagnostic[] => {
    const group = others.filter(({ skipped }) => skipped === reason)
    if (group.length <= EXAMPLES) return group.map(describeOne)
    const examples = group.slice(0, EXAMPLES).map(({ path }) => path)
    return [{ message: `Skipped ${group.length} ${several}, such as ${examples.join(', ')}.` }]
  })
  return [...files.filter(leavesCodeUnread).map(describeOne), ...grouped]
}

/** For source outside the change, whose loss can hide a finding that leads through it. */
export function describeFailures(files: SkippedFile[]): Diagnostic[] {
  const [first, ...others] = files.filter(({ path, skipped }) => skipped === 'failed' && isSourcePath(path))
  if (!first) return []
  const { path, message } = describeOne(first)
  const more = others.length > 0 ? ` Nor could ${others.length} more that the change does not touch.` : ''
  return [{ path, message: message + more }]
}

/** One line with no path of its own, since these files were judged. */
export function describeGaps(paths: string[]): Diagnostic[] {
  if (paths.length === 0) return []
  const named = paths.slice(0, EXAMPLES).map((path) => `\`${path}\``)
  const files = named.join(', ') + (paths.length > EXAMPLES ? ` and ${paths.length - EXAMPLES} more` : '')
  const message = `The parser passed over something in ${files}. That cost no function and no loop, but unused and unreachable code is not looked for there.`
  return [{ message }]
}
