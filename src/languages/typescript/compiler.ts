import type { ts as TS } from 'ts-morph'
import { loadTsParser } from '../../assets/ts-morph.js'

export type { TS }

/** What the compiler exports without declaring it. */
interface Internals {
  objectAllocator: object
  getTokenPosOfNode(node: TS.Node, file: TS.SourceFile): number
}

export const ts = loadTsParser() as typeof TS & Internals

export const Kind = ts.SyntaxKind
