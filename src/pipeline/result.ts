import type { FileImports } from '../model/analysis.js'
import type { FileChange } from '../model/change.js'
import type { Config } from '../model/config.js'
import type { ProgressListener } from '../model/progress.js'
import type { Report } from '../model/report.js'

export interface RunOptions {
  /** Relative to the folder that the run is for. */
  configFile?: string
  /** Default: true. */
  cache?: boolean
  fast?: boolean
  onProgress?: ProgressListener
  signal?: AbortSignal
}

export interface RunResult {
  report: Report
  config: Config
  /** The folder that the report's paths start at. */
  root: string
  changes: FileChange[]
  imports: FileImports[]
  baselineUsed: boolean
  fast?: boolean
  /** Decoded text; undefined for all but the text files of that side. Calls made together share one git process. */
  readSource: (path: string, side?: 'base' | 'head') => Promise<string | undefined>
}
