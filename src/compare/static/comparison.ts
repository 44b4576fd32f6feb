import type { AnalysedFinding, AnalysedFunction, Analysis } from '../../model/analysis.js'
import type { Config } from '../../model/config.js'
import type { Location } from '../../model/report.js'
import type { Diff } from './diff.js'
import type { FunctionMatch } from './functions.js'
import type { Side } from './matching.js'

/** The two revisions, and how one leads to the other. */
export interface Comparison extends Record<Side, Analysis> {
  config: Config
  diff: Diff
  functions: FunctionMatch
}

export function placeOf({ locations: [place] }: AnalysedFinding): Location {
  return place ?? { path: '', startLine: 1, endLine: 1 }
}

/** The function that holds a finding; undefined at the top of a file. */
export function holderOf(
  { functions }: Comparison,
  finding: AnalysedFinding,
  side: Side,
): AnalysedFunction | undefined {
  const { scope } = finding.identity
  return scope === '' ? undefined : functions.around(side, placeOf(finding), scope)
}
