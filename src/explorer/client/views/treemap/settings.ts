import { isWithin } from '../../../../model/paths.js'
import { DEFAULT_METRICS, isOwnCode } from '../../../insight/hotspots.js'
import { isMeasure } from '../../../insight/measures.js'
import { buildTree, deltaOf, type TreeNode } from '../../../insight/tree.js'
import { codeLink, go, linkWith } from '../../route.js'

export interface Settings {
  /** The id of the node zoomed into. */
  at: string
  colour: string
  delta: boolean
  functions: boolean
  isolated: string
  excluded: string[]
  /** A language, `source` for the project's own code, or `all`. */
  type: string
  rankBy: string[]
}

export function readSettings(params: URLSearchParams, compared: boolean): Settings {
  const colour = params.get('colour') ?? ''
  const rankBy = params.getAll('rank').filter(isMeasure)
  return {
    at: params.get('at') ?? '',
    colour: isMeasure(colour) ? colour : 'cognitive',
    delta: compared && params.get('show') !== 'value',
    functions: params.get('detail') === 'functions',
    isolated: params.get('isolate') ?? '',
    excluded: params.getAll('exclude'),
    type: params.get('type') ?? 'all',
    rankBy: rankBy.length > 0 ? rankBy : DEFAULT_METRICS,
  }
}

export function filteredTree(files: TreeNode[], { isolated, excluded, type }: Settings): TreeNode {
  const hasType = (file: TreeNode) =>
    type === 'all' || (type === 'source' ? isOwnCode(file) : file.language === type)
  return buildTree(
    files.filter(
      (file) =>
        hasType(file) && isWithin(file.path, isolated) && !excluded.some((path) => isWithin(file.path, path)),
    ),
  )
}

export function colourValue(node: TreeNode, { colour, delta }: Settings): number | undefined {
  return delta ? deltaOf(node, colour) : node.values[colour]
}

export type Action = 'open' | 'zoom' | 'isolate' | 'exclude'

export const ACTION_KEYS: Record<string, Action | undefined> = {
  Enter: 'open',
  z: 'zoom',
  i: 'isolate',
  x: 'exclude',
}

/** Isolating or excluding something inside a file applies to the file. */
export function act(action: Action, node: TreeNode, settings: Settings): void {
  if (action === 'isolate') go(linkWith({ isolate: node.path, at: node.path }))
  else if (action === 'exclude') go(linkWith({ exclude: [...settings.excluded, node.path] }))
  else if (action === 'zoom' || node.kind === 'folder') go(linkWith({ at: node.id }))
  else go(codeLink(node))
}
