import { tidily } from '../assets/interrupts.js'
import type { Repository } from '../git/repository.js'
import type { Snapshot } from '../git/snapshot.js'
import { diffWorkingTree } from '../git/working-tree.js'
import type { FileChange, Hunk } from '../model/change.js'
import { isSourcePath } from './skips.js'

/** Beyond this many changed lines, the file counts as rewritten. */
const MAX_EDITS = 2000

async function diffTexts(before: string, after: string): Promise<Hunk[]> {
  const { structuredPatch } = await import('diff')
  const lineCount = (text: string) => (text ? text.replace(/\n$/, '').split('\n').length : 0)
  const whole = { oldStart: 1, oldLines: lineCount(before), newStart: 1, newLines: lineCount(after) }
  const patch = structuredPatch('', '', before, after, '', '', { context: 0, maxEditLength: MAX_EDITS })
  return (patch?.hunks ?? [whole]).map(({ oldStart, oldLines, newStart, newLines }) => ({
    baseStart: oldLines > 0 ? oldStart : oldStart - 1,
    baseLines: oldLines,
    headStart: newLines > 0 ? newStart : newStart - 1,
    headLines: newLines,
  }))
}

/** Git shows no lines for UTF-16, or for files marked `-diff`, though Pacegate reads them. */
async function withHunks(change: FileChange, base: Snapshot, head: Snapshot): Promise<FileChange> {
  const sameContent = base.entries.get(change.basePath)?.id === head.entries.get(change.path)?.id
  if (change.hunks.length > 0 || sameContent || !isSourcePath(change.path)) return change
  const [before = '', after = ''] = await Promise.all([base.text(change.basePath), head.text(change.path)])
  return before === after ? change : { ...change, hunks: await diffTexts(before, after) }
}

export async function findChanges(
  repository: Repository,
  base: Snapshot,
  head: Snapshot,
): Promise<FileChange[]> {
  const changes = await (base.commit && head.commit
    ? repository.diff(base.commit, head.commit)
    : tidily(undefined, () =>
        diffWorkingTree(repository, base.commit ?? undefined, [...head.entries.values()]),
      ))
  return Promise.all(changes.map((change) => withHunks(change, base, head)))
}
