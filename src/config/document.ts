import { PacegateError } from '../model/errors.js'
import { docsUrl } from '../model/tool.js'

export type KeyPath = (string | number)[]

/** A value that a config file sets, with the line that sets it. */
export interface Entry {
  path: KeyPath
  value: unknown
  line: number
}

/** A config file of any format, before validation. */
export interface ConfigDocument {
  value: unknown
  lineOf(path: KeyPath): number
}

export function seeDocs(): string {
  return `See ${docsUrl('configuration.md')}`
}

export function configError(
  fileName: string,
  line: number,
  problem: string,
  remedy = seeDocs(),
): PacegateError {
  return new PacegateError(`${fileName}:${line}: ${problem}`, remedy)
}

/** Such as `benchmarks[0].args`. */
export function formatPath(path: KeyPath): string {
  return path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`))
    .join('')
    .replace(/^\./, '')
}

/** The line of the first entry at or below `path`; for a missing key, that of its nearest parent. */
export function lineAmong(entries: Entry[], path: KeyPath): number {
  const entry = entries.find((candidate) => path.every((key, index) => candidate.path[index] === key))
  return entry?.line ?? (path.length > 0 ? lineAmong(entries, path.slice(0, -1)) : 1)
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}
