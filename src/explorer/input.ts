import type { FileImports } from '../model/analysis.js'
import type { FileChange } from '../model/change.js'
import type { Report } from '../model/report.js'

/** The part of a run's result that the explorer and the agent tools read. */
export interface ExplorerInput {
  report: Report
  imports: FileImports[]
  readSource: (path: string, side?: 'base' | 'head') => Promise<string | undefined>
  changes?: FileChange[]
  /** Leaves out the dependency layout and the symbol maps. */
  fast?: boolean
}
