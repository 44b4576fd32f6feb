import type { AnalysedFinding, Analysis, Fault } from '../../model/analysis.js'
import { placeOf, type Comparison } from './comparison.js'

/** Whether a side's silence about a finding proves nothing. `pathIn` turns the finding's paths into that side's. */
export function couldMiss(
  { unread, faults }: Analysis,
  finding: AnalysedFinding,
  pathIn: (path: string) => string | undefined,
): boolean {
  const own = pathIn(placeOf(finding).path)
  return (
    finding.locations.some(({ path }) => unread.includes(pathIn(path) ?? '')) ||
    faults.some(({ path, part }) => part === finding.ruleId && (path === undefined || path === own))
  )
}

/**
 * The faults that leave the change itself unjudged, with head's paths: those in a changed file or in one that
 * imports a changed file, those that only one side has, and those that cost a rule every file.
 */
export function faultsInChange({ base, head, diff }: Comparison): Fault[] {
  const before = base.faults.flatMap((fault) => {
    if (fault.path === undefined) return fault
    return diff.ofBase(fault.path)?.status === 'removed' ? [] : { ...fault, path: diff.headPath(fault.path) }
  })
  const faults = [...head.faults, ...before]
  if (faults.length === 0) return faults
  const pathsOf = (side: Fault[]) => new Set(side.map(({ path }) => path))
  const [inBase, inHead] = [pathsOf(before), pathsOf(head.faults)]
  const importers = new Set(
    head.imports.filter(({ files }) => files.some((path) => diff.ofHead(path))).map(({ path }) => path),
  )
  return faults.filter(
    ({ path }) =>
      path === undefined ||
      diff.ofHead(path) !== undefined ||
      importers.has(path) ||
      inBase.has(path) !== inHead.has(path),
  )
}
