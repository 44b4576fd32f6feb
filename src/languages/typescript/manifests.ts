import { parse } from 'jsonc-parser'
import type { Manifest } from '../../model/facts.js'

function asObject(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {}
}

/** Every string in a value, however deep: the targets of an export under all its conditions. */
function stringsIn(value: unknown, depth = 0): string[] {
  if (typeof value === 'string') return [value]
  return depth > 8 ? [] : Object.values(asObject(value)).flatMap((inner) => stringsIn(inner, depth + 1))
}

function pathsOf(value: unknown): Record<string, string[]> {
  return Object.fromEntries(
    Object.entries(asObject(value)).map(([pattern, targets]) => [pattern, stringsIn(targets)]),
  )
}

function readJson(text: string): Record<string, unknown> {
  try {
    return asObject(parse(text))
  } catch {
    // The parser forgives everything but nesting that exhausts the stack.
    return {}
  }
}

export function readTsconfig(text: string): Manifest {
  const json = readJson(text)
  const { baseUrl, paths } = asObject(json.compilerOptions)
  return {
    extends: stringsIn(json.extends),
    ...(typeof baseUrl === 'string' && { baseUrl }),
    ...(paths !== undefined && { paths: pathsOf(paths) }),
  }
}

/** `paths` holds the package's exports, which start with `.`, and its private imports, which start with `#`. */
export function readPackage(text: string): Manifest {
  const json = readJson(text)
  const hasSubpaths = Object.keys(asObject(json.exports)).some((key) => key.startsWith('.'))
  const exported = pathsOf(hasSubpaths ? json.exports : { '.': json.exports })
  const main = [...(exported['.'] ?? []), ...stringsIn([json.source, json.module, json.main, json.types])]
  return {
    ...(typeof json.name === 'string' && { name: json.name }),
    paths: { ...exported, '.': main, ...pathsOf(json.imports) },
  }
}
