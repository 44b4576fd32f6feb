import { isBuiltin } from 'node:module'
import { posix } from 'node:path'
import { foldersAbove } from '../compiled/sources.js'
import type { DependencyQuery } from '../runtime.js'
import { reachedText } from '../scripted.js'

const SOURCE = /\.[cm]?[jt]sx?$/
const SETTINGS = /(^|\/)(package\.json|[jt]sconfig[^/]*\.json|\.nvmrc|\.node-version)$/
const COMPUTED_LOAD =
  /\b(import|require)\s*\(\s*(?!(['"])[^'"]*\2\s*[,)])|\b(createRequire|eval|Worker|child_process)\b/
const READS_FILES = /['"](node:)?fs(\/promises|-extra)?['"]/

/** Whether a package that static analysis could not follow might be code of this repository. */
async function importsUnseenCode(query: DependencyQuery): Promise<boolean> {
  const names = [...(query.packages ?? [])].filter((name) => !isBuiltin(name))
  if (names.length === 0) return false
  const folders = new Set([...query.reached].flatMap(foldersAbove))
  const files = [...folders].flatMap((folder) =>
    ['package.json', 'pnpm-workspace.yaml'].map((name) => posix.join(folder, name)),
  )
  const manifests = (await Promise.all(files.map((file) => query.read(file)))).join('\n')
  const linksPackages = /"workspaces"|"(workspace|file|link):|^packages:/m.test(manifests)
  return linksPackages || names.some((name) => !manifests.includes(`"${name}"`))
}

export async function javascriptDependencies(query: DependencyQuery): Promise<(path: string) => boolean> {
  const text = await reachedText(query)
  const loadsAnything = COMPUTED_LOAD.test(text) || (await importsUnseenCode(query))
  const readsFiles = READS_FILES.test(text)
  return (path) => {
    const { name, base } = posix.parse(path)
    const isNamed = [`/${name}'`, `/${name}"`, `/${name}.js`, `/${base}`].some((mention) =>
      text.includes(mention),
    )
    const isLoadable = SOURCE.test(path) || /\.(json|node|wasm)$/.test(path)
    return (
      SETTINGS.test(path) || isNamed || (loadsAnything && isLoadable) || (readsFiles && !SOURCE.test(path))
    )
  }
}
