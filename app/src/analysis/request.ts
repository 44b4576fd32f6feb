import type { FileChange } from '../../../src/model/change.js'
import type { Report } from '../../../src/model/report.js'
import type { Fork } from '../../../src/pipeline/terms.js'

export interface CheckTask {
  kind: 'check'
  base: string
  head: string
  benchmarks: true | { unavailable: string }
  fork?: Fork
}

export type Task = CheckTask | { kind: 'baseline'; head: string } | { kind: 'probe' }

/** Paths as the analysis process sees them. */
export interface Paths {
  dist: string
  mirror: string
  /** The job's own folder. A baseline to start from is `previous` there, and a new one is left as `baseline`. */
  job: string
  cache?: string
}

/** The line that the analysis process reads from its input. */
export interface Request {
  task: Task
  paths: Paths
  /** Bubblewrap's arguments for a command, by its purpose. Without them no repository code may run. */
  sandbox?: Record<'prepare' | 'build' | 'measure', string[]>
}

export interface Analysed {
  report: Report
  changes: Pick<FileChange, 'path' | 'hunks'>[]
  acceptLabel: string
  baselineUsed: boolean
}

/** What the analysis process writes to its output. */
export interface Answer {
  analysed?: Analysed
  failure?: { message: string; remedy?: string; stack?: string }
}
