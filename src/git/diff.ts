import type { FileChange, Hunk } from '../model/change.js'
import { git, type GitOptions } from './command.js'
import { MAX_FILE_BYTES } from './entry.js'

const FLAGS = [
  ...['--raw', '--patch', '-z', '--no-abbrev', '--full-index', '--unified=0', '--inter-hunk-context=0'],
  ...['--find-renames', '-l5000', '--ignore-cr-at-eol', '--no-ext-diff', '--no-textconv', '--no-color'],
]

const STATUSES: Record<string, FileChange['status']> = { A: 'added', D: 'removed', R: 'renamed' }

/** By `old..new` blob ids, which spares unquoting the paths in a patch. */
function parseHunks(patch: string): Map<string, Hunk[]> {
  const byBlobs = new Map<string, Hunk[]>()
  let hunks: Hunk[] = []
  const headers = /\n(?:index (\w+\.\.\w+)|@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@)/g
  for (const [, blobs, baseStart, baseLines = 1, headStart, headLines = 1] of patch.matchAll(headers)) {
    if (blobs) {
      byBlobs.set(blobs, (hunks = []))
    } else {
      hunks.push({
        baseStart: Number(baseStart),
        baseLines: Number(baseLines),
        headStart: Number(headStart),
        headLines: Number(headLines),
      })
    }
  }
  return byBlobs
}

function parseDiff(output: Buffer): FileChange[] {
  const separator = output.indexOf('\0\0')
  const listEnd = separator < 0 ? output.length : separator
  const hunks = parseHunks(output.toString('latin1', listEnd))
  const fields = output.toString('utf8', 0, listEnd).split('\0')
  const changes: FileChange[] = []
  for (let at = 0; fields[at]; at++) {
    const [, , baseId, headId, letters = ''] = fields[at]?.split(' ') ?? []
    const status = STATUSES[letters.charAt(0)] ?? 'modified'
    const basePath = fields[++at] ?? ''
    const path = status === 'renamed' ? (fields[++at] ?? '') : basePath
    changes.push({ status, path, basePath, hunks: hunks.get(`${baseId}..${headId}`) ?? [] })
  }
  return changes
}

/** Runs `diff-tree` or `diff-index`. Files that git takes for binary have no hunks. */
export async function runDiff(
  cwd: string,
  command: string[],
  sides: string[],
  options: GitOptions = {},
): Promise<FileChange[]> {
  const settings = { ...options.settings, 'core.bigFileThreshold': String(MAX_FILE_BYTES) }
  return parseDiff(await git(cwd, [...command, ...FLAGS, ...sides, '--'], { ...options, settings }))
}
