import { createRequire } from 'node:module'
import type * as TsMorph from 'ts-morph'
import { assetPath } from './paths.js'

const load = createRequire(import.meta.url)

/** Loading the compiler is slow, so nothing imports ts-morph except as types. */
export function loadTsMorph(): typeof TsMorph {
  return load(assetPath('ts-morph.cjs')) as typeof TsMorph
}

/** Once built, this has only those members of the compiler that src/languages/typescript/ names. */
export function loadTsParser(): typeof TsMorph.ts {
  return load(assetPath('ts-parser.cjs')) as typeof TsMorph.ts
}
