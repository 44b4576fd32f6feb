import { createRequire } from 'node:module'
import type * as Re2 from 're2js'
import { assetPath } from '../assets/paths.js'

let engine: typeof Re2 | undefined

/** Matches whole strings in linear time, so that no config can hang a run. Throws on bad syntax. */
export function compilePattern(source: string): { test(text: string): boolean } {
  engine ??= createRequire(import.meta.url)(assetPath('re2js.cjs')) as typeof Re2
  const pattern = engine.RE2JS.compile(source)
  return { test: (text) => pattern.matches(text) }
}
