import { createRequire } from 'node:module'
import type * as TsMorph from 'ts-morph'
import { requireCompiled } from './code-cache.js'
import { assetPath, isBundled } from './paths.js'

let loaded: typeof TsMorph | undefined

/** Loading the compiler is slow, so nothing imports ts-morph except as types. */
export function loadTsMorph(): typeof TsMorph {
  loaded ??= (isBundled ? requireCompiled : createRequire(import.meta.url))(
    assetPath('ts-morph.cjs'),
  ) as typeof TsMorph
  return loaded
}
