import type { Config } from '../../model/config.js'
import type { Finding, Location, Severity } from '../../model/report.js'
import type { RuleId } from '../../model/rules.js'
import type { Program } from '../link/program.js'
import type { SourceFile } from '../link/source-file.js'

export interface RuleContext {
  /** The whole repository, linked. */
  program: Program
  /** The files that may get findings. */
  files: readonly SourceFile[]
  config: Config
}

/** A finding before it has its id, and before the user's settings and ignore comments apply. */
export interface Draft extends Pick<
  Finding,
  'title' | 'message' | 'evidence' | 'recommendation' | 'latencyEstimate'
> {
  locations: [Location, ...Location[]]
  /** What it is about, free of line numbers, formatting and the names of locals. */
  key: string
  /** Drafts of one rule that share a cause, such as a loop, are shown as one finding. */
  cause?: string
  /** Set when this finding is surer or less sure than the rule's default. */
  severity?: Severity
}

export interface Rule {
  id: RuleId
  /** Set when `--fast` leaves the rule out. */
  wholeRepository?: true
  /** Set when a finding is about its file, whatever stands on its line. */
  wholeFile?: true
  run(context: RuleContext): Iterable<Draft>
}
