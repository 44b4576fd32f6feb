import { isScript, roleOfPath, rolesAskedFor } from '../analysis/file-role.js'
import type { Exemption } from '../compare/loosened.js'
import { createPathFilter } from '../config/path-filter.js'
import { MODES } from '../git/entry.js'
import type { Snapshot } from '../git/snapshot.js'
import { originOf } from '../languages/origin.js'
import { SourceText } from '../languages/source-text.js'
import type { Config } from '../model/config.js'
import { isWithin } from '../model/paths.js'
import { isSourcePath, skipUnopened } from './skips.js'
import type { Sides, Terms } from './terms.js'

/**
 * The files that base's terms would judge and that head takes out of the check, by a mark, by their look or by
 * a move. A file that is added with a mark never was in the check, so it counts only where loosening is held back.
 */
export async function findExemptions(
  { repository, base, head, changes }: Sides,
  { marks, heldUntil }: Terms,
  config: Config,
): Promise<Exemption[]> {
  const isWanted = createPathFilter(config)
  const askedFor = rolesAskedFor(config)
  const heedsMarks = !askedFor.has('generated')
  const isJudgedAt = (path: string) =>
    isSourcePath(path) &&
    isWanted(path) &&
    askedFor.has(roleOfPath(path)) &&
    !skipUnopened({ path, mode: MODES.file, id: '' }) &&
    !(heedsMarks && marks.base(path))
  const lookOf = async (snapshot: Snapshot, path: string) => {
    const origin = originOf(new SourceText((await snapshot.text(path)) ?? ''), path)
    return origin === 'minified' || (origin === 'generated' && heedsMarks) ? origin : undefined
  }
  const changeOf = new Map((await changes).map((change) => [change.path, change]))

  async function causeOf(path: string, basePath: string): Promise<Exemption['cause'] | undefined> {
    if (!isJudgedAt(path) || (isScript(path) && !isScript(basePath))) return 'moved'
    if (heedsMarks && marks.head(path)) return 'attributes'
    const status = changeOf.get(path)?.status
    return status && (status !== 'added' || heldUntil) ? lookOf(head, path) : undefined
  }

  async function exemptionOf(path: string): Promise<Exemption[]> {
    const from = changeOf.get(path)?.basePath ?? path
    // A file that comes from outside the check is as good as added where it now is.
    const wasJudged = isJudgedAt(from)
    if (!wasJudged && !isJudgedAt(path)) return []
    const basePath = wasJudged ? from : path
    const cause = await causeOf(path, basePath)
    return cause && !(await lookOf(base, from)) ? [{ path, basePath, cause }] : []
  }

  const candidates = [...head.entries.keys()].filter(
    (path) => isWithin(path, repository.folder) && (changeOf.has(path) || marks.head(path)),
  )
  return (await Promise.all(candidates.map(exemptionOf))).flat()
}
