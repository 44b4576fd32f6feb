import { realpathSync, statSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { dirname, isAbsolute, join, resolve } from 'node:path'
import { optionsOf } from './compile.mjs'
import { inputsLocation, projectPath } from './project.mjs'

const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mjs', '.cjs', '.mts', '.cts', '.json']

function isFile(path) {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

function findFile(path, importer) {
  const sources = /\.[cm]?jsx?$/.test(path) ? ['ts', 'tsx'].map((to) => path.replace(/jsx?$/, to)) : []
  // Beside a TypeScript file, a .js file of the same name is stale output.
  const named = /\.[cm]?tsx?$/.test(importer) ? [...sources, path] : [path, ...sources]
  const implied = [path, join(path, 'index')].flatMap((stem) =>
    EXTENSIONS.map((extension) => stem + extension),
  )
  const found = [...named, ...implied].find(isFile)
  return found && realpathSync(found)
}

function aliasTargets(specifier, { paths = {}, baseUrl, pathsBasePath }) {
  const prefixLength = (pattern) => (pattern.includes('*') ? pattern.indexOf('*') : Number.MAX_SAFE_INTEGER)
  const targets = Object.keys(paths)
    .sort((a, b) => prefixLength(b) - prefixLength(a))
    .flatMap((pattern) => {
      const [prefix, suffix] = pattern.split('*')
      if (suffix === undefined) return pattern === specifier ? paths[pattern] : []
      if (!specifier.startsWith(prefix) || !specifier.endsWith(suffix)) return []
      const middle = specifier.slice(prefix.length, specifier.length - suffix.length)
      return paths[pattern].map((target) => target.replace('*', () => middle))
    })
  return [...targets, ...(baseUrl ? [specifier] : [])].map((target) =>
    resolve(baseUrl ?? pathsBasePath, target),
  )
}

/** Resolves what Node alone would not: TypeScript sources, omitted extensions and tsconfig paths. */
export function resolveInProject(specifier, importer) {
  if (specifier === inputsLocation) return specifier
  if (!importer || isBuiltin(specifier) || projectPath(importer) === undefined) return undefined
  if (/^\.\.?(\/|$)/.test(specifier)) return findFile(resolve(dirname(importer), specifier), importer)
  if (isAbsolute(specifier) || specifier.startsWith('file:')) return undefined
  return aliasTargets(specifier, optionsOf(importer))
    .map((target) => findFile(target, importer))
    .find((file) => file !== undefined && !file.endsWith('.d.ts'))
}
