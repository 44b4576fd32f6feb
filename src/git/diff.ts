import type { FileChange, Hunk } from '../model/change.js'
import { blobSizes } from './blobs.js'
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

function parseList(list: string): { change: FileChange; ids: string[] }[] {
  const fields = list.split('\0')
  const entries = []
  for (let at = 0; fields[at]; at++) {
    const [, , baseId = '', headId = '', letters = ''] = fields[at]?.split(' ') ?? []
    const status = STATUSES[letters.charAt(0)] ?? 'modified'
    const basePath = fields[++at] ?? ''
    const path = status === 'renamed' ? (fields[++at] ?? '') : basePath
    entries.push({ change: { status, path, basePath, hunks: [] }, ids: [baseId, headId] })
  }
  return entries
}

function parseDiff(output: Buffer): FileChange[] {
  const separator = output.indexOf('\0\0')
  const listEnd = separator < 0 ? output.length : separator
  const hunks = parseHunks(output.toString('latin1', listEnd))
  return parseList(output.toString('utf8', 0, listEnd)).map(({ change, ids }) => ({
    ...change,
    hunks: hunks.get(ids.join('..')) ?? [],
  }))
}

/** Runs `diff-tree` or `diff-index`. Files that git takes for binary have no hunks. */
export async function runDiff(
  cwd: string,
  command: string[],
  sides: string[],
  options: GitOptions = {},
): Promise<FileChange[]> {
  const settings = { ...options.settings, 'core.bigFileThreshold': String(MAX_FILE_BYTES) }
  const diff = (flags: string[], paths: string[] = []) =>
    git(cwd, [...command, ...flags, ...sides, '--', ...paths], { ...options, settings })
  try {
    return parseDiff(await diff(FLAGS))
  } catch (error) {
    // One blob that the clone lacks stops git's whole diff. The list of changes needs no content.
    const listed = parseList((await diff(['--raw', '-z', '--no-abbrev', '--no-renames'])).toString())
    const isStored = (id: string) => !/^0+$/.test(id)
    const sizes = await blobSizes(
      cwd,
      listed.flatMap(({ ids }) => ids.filter(isStored)),
    )
    const unreadable = listed
      .filter(({ ids }) => ids.some((id) => isStored(id) && !sizes.has(id)))
      .map(({ change }) => change)
    if (unreadable.length === 0) throw error
    return [
      ...parseDiff(
        await diff(
          FLAGS,
          unreadable.map(({ path }) => `:(top,exclude,literal)${path}`),
        ),
      ),
      ...unreadable,
    ]
  }
}
