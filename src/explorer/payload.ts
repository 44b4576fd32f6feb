import type { FileImports } from '../model/analysis.js'
import type { FileChange } from '../model/change.js'
import type { Report } from '../model/report.js'
import type { Home } from '../model/tool.js'
import type { ScopeMap } from './scopes/scope-map.js'

export type Side = 'base' | 'head'

/** All that the page needs before it can draw. Sources come later, when a view asks for one. */
export interface Snapshot {
  report: Report
  /** Null when `--fast` left the dependency layout out. */
  imports: FileImports[] | null
  changes: FileChange[]
  /** How many files that belong in a static report did not fit its budget. */
  omittedSources: number
  /** Where links to the manual lead, if not to the default. */
  home?: Home
  /** Present when `pacegate serve` made it. */
  served?: { rootName: string; folder: string; scannedAt: string }
}

export interface EmbeddedSource {
  side: Side
  path: string
  text: string
  scopes?: ScopeMap
}

/** The ids of the compressed blocks in the page. */
export type BlockId = 'snapshot' | 'sources' | 'guide' | 'highlighter' | `grammar-${string}`
