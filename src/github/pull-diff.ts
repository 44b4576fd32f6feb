import { parsePatch } from 'diff'
import type { FileChange, Hunk } from '../model/change.js'
import { listAll, type GitHubRepository } from './repository.js'

/** As much of a change as it takes to place a comment. */
export type ChangedFile = Pick<FileChange, 'path' | 'hunks'>

/** The runs of changed lines in a patch that has context. */
export function hunksOfPatch(patch: string): Hunk[] {
  return (parsePatch(patch)[0]?.hunks ?? []).flatMap(({ oldStart, newStart, lines }) => {
    const signs = lines.map((line) => line.charAt(0) || ' ').filter((sign) => sign !== '\\')
    const hunks: Hunk[] = []
    let [base, head] = [oldStart, newStart]
    for (const [run] of signs.join('').matchAll(/ +|[-+]+/g)) {
      const baseLines = run.replaceAll('+', '').length
      const headLines = run.replaceAll('-', '').length
      if (!run.startsWith(' ')) {
        const [baseStart, headStart] = [baseLines ? base : base - 1, headLines ? head : head - 1]
        hunks.push({ baseStart, baseLines, headStart, headLines })
      }
      base += baseLines
      head += headLines
    }
    return hunks
  })
}

/** The diff as GitHub shows it: at most 3,000 files, and no lines for a huge one. */
export async function readPullDiff(
  { octokit, owner, repo }: GitHubRepository,
  number: number,
): Promise<ChangedFile[]> {
  const route = 'GET /repos/{owner}/{repo}/pulls/{pull_number}/files'
  const files = await listAll((paging) =>
    octokit.request(route, { owner, repo, pull_number: number, ...paging }),
  )
  return files.flatMap(({ filename, patch }) =>
    patch ? [{ path: filename, hunks: hunksOfPatch(patch) }] : [],
  )
}
