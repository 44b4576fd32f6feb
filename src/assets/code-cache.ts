import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { Script } from 'node:vm'

interface ByteStore {
  read(name: string): Buffer | undefined
  write(name: string, content: Uint8Array): void
}

type ModuleBody = (exports: unknown, require: unknown, module: unknown, file: string, folder: string) => void

let store: ByteStore | undefined
const unsaved = new Map<string, Script>()

/** Where `requireCompiled` keeps V8's compiled code. */
export function useCodeCache(cache: ByteStore | undefined): void {
  store = cache
}

/**
 * Loads a self-contained CommonJS asset from V8's code cache, which Node itself offers only from version 22.
 * The asset's first line holds its hash, since V8 checks no more than the length of the source.
 */
export function requireCompiled(file: string): unknown {
  // The build writes ASCII, and Latin-1 is the fastest way to read that.
  const source = readFileSync(file, 'latin1')
  const name = `code-${source.slice('// '.length, source.indexOf('\n'))}-${process.arch}-${process.versions.node}`
  const cachedData = store?.read(name)
  const script = new Script(source, { filename: file, cachedData })
  if (!cachedData || script.cachedDataRejected) unsaved.set(name, script)
  const module = { exports: {} }
  ;(script.runInThisContext() as ModuleBody)(module.exports, createRequire(file), module, file, dirname(file))
  return module.exports
}

/** Called after the work, so that the functions compiled on the way are kept too. */
export function saveCompiledCode(): void {
  for (const [name, script] of unsaved) store?.write(name, script.createCachedData())
  unsaved.clear()
}
