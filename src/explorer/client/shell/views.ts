import { BenchmarksView } from '../views/benchmarks/benchmarks-view.js'
import { GuideView } from '../views/benchmarks/guide-view.js'
import { CodeView } from '../views/code/code-view.js'
import { FindingsView } from '../views/findings/findings-view.js'
import { GraphView } from '../views/graph/graph-view.js'
import { OverviewView } from '../views/overview/overview-view.js'
import { TreemapView } from '../views/treemap/treemap-view.js'

export const TABS = [
  { id: 'overview', title: 'Overview', View: OverviewView },
  { id: 'findings', title: 'Findings', View: FindingsView },
  { id: 'benchmarks', title: 'Benchmarks', View: BenchmarksView },
  { id: 'treemap', title: 'Treemap', View: TreemapView },
  { id: 'code', title: 'Code', View: CodeView },
  { id: 'graph', title: 'Dependencies', View: GraphView },
]

export const VIEWS = [...TABS, { id: 'guide', title: 'Growth classes', View: GuideView }]
