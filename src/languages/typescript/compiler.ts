import { loadTsMorph } from '../../assets/ts-morph.js'

export type { ts as TS } from 'ts-morph'

export const { ts } = loadTsMorph()

export const Kind = ts.SyntaxKind
