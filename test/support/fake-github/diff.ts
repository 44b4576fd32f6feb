import type { FakeRepository, Pull } from './repository.js'

const MAX_FILES = 3000

/** The files of a pull request as GitHub shows them: from the merge-base, with three lines of context. */
export function pullFiles(repository: FakeRepository, pull: Pull, head = pull.headSha) {
  const diff = repository.git('diff', '--find-renames', '--unified=3', `${pull.baseRef}...${head}`)
  return diff
    .split(/^diff --git /m)
    .slice(1, MAX_FILES + 1)
    .map((section) => {
      const filename = (/^(?:rename to |\+\+\+ b\/)(.*?)\t?$/m.exec(section) ?? / b\/(.*)/.exec(section))[1]
      const patch = /^@@[^]*/m.exec(section)?.[0].replace(/\n$/, '')
      return { filename, patch: repository.unshownPaths.has(filename) ? undefined : patch }
    })
}

/** Whether a comment's lines lie within one hunk. */
export function isInPatch(patch: string | undefined, { line, start_line = line, side = 'RIGHT' }): boolean {
  return [...(patch ?? '').matchAll(/^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/gm)].some((header) => {
    const [start, count = 1] = side === 'LEFT' ? header.slice(1, 3) : header.slice(3, 5)
    return start_line >= Number(start) && line < Number(start) + Number(count)
  })
}
