import type { Finding, Report } from '../../model/report.js'
import { groupBy } from './group.js'
import { fileValues, findingValues, functionValues, rollUp, type Values } from './measures.js'

export interface TreeNode {
  /** The path; for what lies inside a file, followed by `#name@line`. Empty for the root. */
  id: string
  kind: 'folder' | 'file' | 'class' | 'function'
  name: string
  path: string
  startLine?: number
  endLine?: number
  language?: string
  growth?: string | null
  /** Code lines. Never less than the sum over the children, so that no line is drawn twice. */
  area: number
  values: Values
  /** In a comparison, the values in base; empty for what is new. */
  base?: Values
  children: TreeNode[]
}

type Functions = Report['functions']

/** One node for each file of the report, holding its classes and functions. */
export function buildFiles(report: Report): TreeNode[] {
  const functionsOf = groupBy(report.functions, (fn) => fn.path)
  const findingsOf = groupBy(report.findings, (finding) => finding.locations[0]?.path)
  return report.files.map((file) => {
    const findings = findingsOf.get(file.path) ?? []
    const children = nestFunctions(functionsOf.get(file.path) ?? [], findings, report.base !== undefined)
    const node: TreeNode = {
      id: file.path,
      kind: 'file',
      name: file.path.slice(file.path.lastIndexOf('/') + 1),
      path: file.path,
      language: file.language,
      area: file.codeLines,
      values: { ...fileValues(file), ...findingValues(findings.filter(inHead)) },
      base: report.base && {
        ...(file.base && fileValues(file.base)),
        ...findingValues(findings.filter(inBase)),
      },
      children: groupByClass(children),
    }
    fitChildren(node)
    return node
  })
}

const inHead = (finding: Finding) => finding.status !== 'fixed'
const inBase = (finding: Finding) => finding.status !== 'new'

function placedIn(range: { startLine: number; endLine: number }, finding: Finding): boolean {
  const line = finding.locations[0]?.startLine ?? 0
  return line >= range.startLine && line <= range.endLine
}

function nestFunctions(functions: Functions, findings: Finding[], compared: boolean): TreeNode[] {
  const outermost: TreeNode[] = []
  const open: { fn: Functions[number]; node: TreeNode }[] = []
  for (const fn of functions.toSorted((a, b) => a.startLine - b.startLine || b.endLine - a.endLine)) {
    const { name, path, startLine, endLine, growth, base } = fn
    const own = findings.filter((finding) => inHead(finding) && placedIn(fn, finding))
    const fixed = base ? findings.filter((finding) => !inHead(finding) && placedIn(base, finding)) : []
    const node: TreeNode = {
      id: `${path}#${name}@${startLine}`,
      kind: 'function',
      name,
      path,
      startLine,
      endLine,
      growth,
      area: fn.codeLines,
      values: Object.assign(functionValues(fn), findingValues(own)),
      base: compared
        ? { ...(base && functionValues(base)), ...findingValues([...own.filter(inBase), ...fixed]) }
        : undefined,
      children: [],
    }
    while ((open.at(-1)?.fn.endLine ?? Infinity) < endLine) open.pop()
    const siblings = open.at(-1)?.node.children ?? outermost
    siblings.push(node)
    open.push({ fn, node })
  }
  return outermost
}

function groupByClass(functions: TreeNode[]): TreeNode[] {
  const groups = groupBy(functions, ({ name }) => /^([\p{L}\d_$]+)(?:\.|::)/u.exec(name)?.[1])
  return [...groups].flatMap(([name, members]) => {
    const [first] = members
    if (name === undefined || !first || members.length < 2) return members
    const range = { startLine: first.startLine, endLine: members.at(-1)?.endLine }
    return {
      ...container(members),
      ...range,
      id: `${first.path}#${name}`,
      kind: 'class',
      name,
      path: first.path,
    }
  })
}

/** Functions that share a line each count it, so their sum can exceed the whole. */
function fitChildren(node: TreeNode): void {
  const total = node.children.reduce((sum, child) => sum + child.area, 0)
  for (const child of node.children) {
    if (total > node.area) child.area *= node.area / total
    fitChildren(child)
  }
}

function container(children: TreeNode[]): Pick<TreeNode, 'area' | 'values' | 'base' | 'children'> {
  const bases = children.map((child) => child.base).filter((base) => base !== undefined)
  return {
    area: children.reduce((sum, child) => sum + child.area, 0),
    values: rollUp(children.map((child) => child.values)),
    base: bases.length > 0 ? rollUp(bases) : undefined,
    children,
  }
}

/** Puts files into folders. A folder that holds only one folder is joined with it, as in `src/main/java`. */
export function buildTree(files: TreeNode[], path = ''): TreeNode {
  const prefix = path === '' ? '' : `${path}/`
  const groups = groupBy(files, (file) => {
    const slash = file.path.indexOf('/', prefix.length)
    return slash < 0 ? undefined : file.path.slice(0, slash)
  })
  const children = [...groups].flatMap(([folder, members]) => (folder ? buildTree(members, folder) : members))
  const name = path.slice(path.lastIndexOf('/') + 1)
  const [only] = children
  if (path !== '' && children.length === 1 && only?.kind === 'folder')
    return { ...only, name: `${name}/${only.name}` }
  // Rolled up from the files, since a mean of the folders' means would be another number.
  return { ...container(files), id: path, kind: 'folder', name, path, children }
}

/** Without the qualifier that its parent already shows. */
export function shortName({ name, kind }: TreeNode, parent: TreeNode): string {
  const isQualified = kind === 'function' && name.startsWith(`${parent.name}.`)
  return isQualified ? name.slice(parent.name.length + 1) : name
}

export function descendants(node: TreeNode, found: TreeNode[] = []): TreeNode[] {
  for (const child of node.children) {
    found.push(child)
    descendants(child, found)
  }
  return found
}

export function functionsIn(nodes: TreeNode[]): TreeNode[] {
  return nodes.flatMap((node) => descendants(node)).filter((node) => node.kind === 'function')
}

/** The nodes from the root down to `id`; undefined when the tree has no such node. */
export function trailTo(node: TreeNode, id: string): TreeNode[] | undefined {
  if (node.id === id) return [node]
  for (const child of node.children) {
    const trail = id.startsWith(child.path) ? trailTo(child, id) : undefined
    if (trail) return [node, ...trail]
  }
  return undefined
}

/** Head minus base; undefined outside a comparison, or where the measure does not apply. */
export function deltaOf(node: TreeNode, key: string): number | undefined {
  const value = node.values[key]
  return node.base && value !== undefined ? value - (node.base[key] ?? 0) : undefined
}
