import { descendants, type TreeNode } from '../explorer/insight/tree.js'

const MAIN_METRICS = ['codeLines', 'cognitive', 'findings', 'estimatedMs']
const MAX_NODES = 150

export interface TreeEntry {
  kind: TreeNode['kind']
  name: string
  path: string
  startLine?: number
  endLine?: number
  growth?: string | null
  metrics: Record<string, number>
  children?: TreeEntry[]
  /** How many children were left out. Their metrics still count here. */
  omitted?: number
}

/** The folders and files with the most code. A folder is never smaller than its content, so it is kept with it. */
export function summariseTree(root: TreeNode): TreeEntry {
  const paths = descendants(root).filter(({ kind }) => kind === 'folder' || kind === 'file')
  const kept = new Set(paths.sort((a, b) => b.area - a.area).slice(0, MAX_NODES))
  const entryOf = ({ kind, name, path, values, children }: TreeNode): TreeEntry => {
    const metrics = Object.fromEntries(Object.entries(values).filter(([key]) => MAIN_METRICS.includes(key)))
    if (kind !== 'folder') return { kind, name, path, metrics }
    const shown = children.filter((child) => kept.has(child)).map(entryOf)
    return { kind, name, path, metrics, children: shown, omitted: children.length - shown.length }
  }
  return entryOf(root)
}

export function wholeTree({
  kind,
  name,
  path,
  startLine,
  endLine,
  growth,
  values,
  children,
}: TreeNode): TreeEntry {
  return { kind, name, path, startLine, endLine, growth, metrics: values, children: children.map(wholeTree) }
}
