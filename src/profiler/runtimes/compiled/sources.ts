import { mkdir, readFile, writeFile } from 'node:fs/promises'
import { dirname, isAbsolute, join, relative, sep } from 'node:path'
import type { BuildContext } from '../runtime.js'

/** Texts that stand in for files of the checkout, by their paths from its root. */
export type Overrides = ReadonlyMap<string, string>

export interface Span {
  start: number
  end: number
}

/** Where a file defines the `inputs` function, and where it could be added. */
export type LocateInputs = (text: string) => Promise<{ definition: Span | undefined; appendAt: number }>

export async function readText(path: string): Promise<string> {
  return (await readFile(path, 'utf8')).replace(/^\uFEFF/, '')
}

export async function readSource(context: BuildContext, overrides: Overrides, path: string): Promise<string> {
  return overrides.get(path) ?? readText(join(context.root, path))
}

/** The path from the root with `/`, or undefined for a file outside it. */
export function pathWithin(root: string, file: string): string | undefined {
  const path = relative(root, file)
  return path.split(sep)[0] === '..' || isAbsolute(path) ? undefined : path.replaceAll(sep, '/')
}

/** The folder of a file and those above it, nearest first, down to `.` for the root. */
export function foldersAbove(path: string): string[] {
  const parts = path.split('/')
  return parts.map((_, index) => parts.slice(0, parts.length - 1 - index).join('/') || '.')
}

export async function writeTree(directory: string, files: Overrides): Promise<void> {
  for (const [path, text] of files) {
    await mkdir(dirname(join(directory, path)), { recursive: true })
    await writeFile(join(directory, path), text)
  }
}

/**
 * Puts head's `inputs` in this side. When it shares a file with the measured function, only its definition
 * moves: the whole file would bring head's code into base.
 */
export async function inputsOverride(context: BuildContext, locate: LocateInputs): Promise<Overrides> {
  const { inputs, function: target } = context.benchmark
  if (!inputs || !context.inputsFile) return new Map()
  const head = await readText(context.inputsFile)
  if (inputs.path !== target.path) return new Map([[inputs.path, head]])

  const own = await readText(join(context.root, target.path))
  const wanted = (await locate(head)).definition
  if (own === head || !wanted) return new Map()
  const { definition, appendAt } = await locate(own)
  const { start, end } = definition ?? { start: 0, end: 0 }
  // Blanking in place and adding at the end keeps the line numbers.
  const blanked = own.slice(0, start) + own.slice(start, end).replace(/[^\n]/g, ' ') + own.slice(end)
  const added = `\n${head.slice(wanted.start, wanted.end)}\n`
  return new Map([[target.path, blanked.slice(0, appendAt) + added + blanked.slice(appendAt)]])
}

/** Splits `Unique.of(int[])` into its names and, when it picks an overload, its parameter types. */
export function parseSymbol(symbol: string): { names: string[]; overload: string | undefined } {
  const [, name = symbol, overload] = /^(.*?\w)\s*\((.*)\)$/.exec(symbol) ?? []
  return { names: name.split(/::|\./).map((part) => part.replace(/[()*\s]/g, '')), overload }
}
