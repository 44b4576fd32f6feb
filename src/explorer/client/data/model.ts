import { createContext } from 'preact'
import { useContext } from 'preact/hooks'
import { setHome } from '../../../model/tool.js'
import { findCycles } from '../../insight/cycles.js'
import { buildFiles, type TreeNode } from '../../insight/tree.js'
import type { EmbeddedSource, Side, Snapshot } from '../../payload.js'
import type { ScopeMap } from '../../scopes/scope-map.js'
import { askServer } from './api.js'
import { hasBlock, readBlock } from './blocks.js'
import { once } from './once.js'

interface Sources {
  sourceOf: (path: string, side: Side) => Promise<string | undefined>
  scopesOf: (path: string) => Promise<ScopeMap | undefined>
}

export interface Model extends Snapshot, Sources {
  files: () => TreeNode[]
  cycles: () => string[][]
}

export const ModelContext = createContext<Model | undefined>(undefined)

export function useModel(): Model {
  const model = useContext(ModelContext)
  if (!model) throw new Error('A view was drawn before its data arrived.')
  return model
}

export const isServed = !hasBlock('snapshot')

export async function loadModel(folder: string): Promise<Model> {
  const snapshot = isServed
    ? await askServer<Snapshot>('snapshot', { folder })
    : (JSON.parse(await readBlock('snapshot')) as Snapshot)
  if (!snapshot) throw new Error(`The served root has no folder \`${folder}\`.`)
  if (snapshot.home) setHome(snapshot.home)
  return {
    ...snapshot,
    ...(isServed ? servedSources(folder) : embeddedSources()),
    files: once(() => buildFiles(snapshot.report)),
    cycles: once(() => findCycles(snapshot.imports ?? [])),
  }
}

function embeddedSources(): Sources {
  const all = once(async () => JSON.parse(await readBlock('sources')) as EmbeddedSource[])
  const find = async (path: string, side: Side) =>
    (await all()).find((each) => each.path === path && each.side === side)
  return {
    sourceOf: async (path, side) => (await find(path, side))?.text,
    scopesOf: async (path) => (await find(path, 'head'))?.scopes,
  }
}

function servedSources(folder: string): Sources {
  return {
    sourceOf: async (path) => (await askServer<{ text: string }>('source', { folder, path }))?.text,
    scopesOf: (path) => askServer<ScopeMap>('scopes', { folder, path }),
  }
}
