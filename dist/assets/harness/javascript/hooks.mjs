// Node runs these on a thread of its own, for everything loaded by `import`.
import { fileURLToPath, pathToFileURL } from 'node:url'
import { compile } from './compile.mjs'
import {
  hasModuleSyntax,
  inputsLocation,
  isModulePackage,
  ownCopy,
  projectPath,
  readSource,
} from './project.mjs'
import { resolveInProject } from './resolve.mjs'

const HARNESS = new URL('.', import.meta.url).href

function fileOf(url) {
  return url?.startsWith('file:') && !url.startsWith(HARNESS) ? fileURLToPath(url) : undefined
}

export async function resolve(specifier, context, nextResolve) {
  if (inputsLocation && fileOf(specifier) === inputsLocation) return { url: specifier, shortCircuit: true }
  const own = resolveInProject(specifier, fileOf(context.parentURL))
  if (own) return { url: pathToFileURL(own).href, shortCircuit: true }
  const resolved = await nextResolve(specifier, context)
  const file = fileOf(resolved.url)
  return file && ownCopy(file) !== file ? { url: pathToFileURL(ownCopy(file)).href } : resolved
}

export async function load(url, context, nextLoad) {
  const file = fileOf(url)
  if (!file || (projectPath(file) === undefined && !/\.[cm]?tsx?$/.test(file))) return nextLoad(url, context)
  if (file.endsWith('.json') && !(context.importAttributes ?? context.importAssertions)?.type) {
    return { format: 'module', source: `export default ${readSource(file)}`, shortCircuit: true }
  }
  if (!/\.[cm]?[jt]sx?$/.test(file)) return nextLoad(url, context)
  const isModule =
    /\.m[jt]s$/.test(file) ||
    (!file.endsWith('.cjs') && (isModulePackage(file) || hasModuleSyntax(readSource(file))))
  // Without a source, Node hands the file to `require`, which has hooks of its own.
  if (!isModule) return { format: 'commonjs', shortCircuit: true }
  return { format: 'module', source: compile(file, 'module'), shortCircuit: true }
}
