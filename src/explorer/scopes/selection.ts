import type { ScopeMap } from './scope-map.js'

export interface LineRange {
  start: number
  end: number
}

export interface ScopeDetail {
  scope: number
  depth: number
  declares: number[]
  /** Symbols of enclosing scopes that it uses. */
  captures: number[]
}

/** The symbols named on the lines, in order of first appearance. */
export function symbolsIn(map: ScopeMap, range: LineRange): number[] {
  const named = map.references.filter(({ line }) => line >= range.start && line <= range.end)
  return [...new Set(named.map((reference) => reference.symbol))]
}

/** The scopes around the lines and inside them, outermost first. */
export function scopesIn(map: ScopeMap, range: LineRange): ScopeDetail[] {
  const details = new Map<number, { depth: number; declares: number[]; captures: Set<number> }>()
  for (const [index, { startLine, endLine, parent, kind }] of map.scopes.entries()) {
    if (startLine > range.end || endLine < range.start) continue
    const declares = map.symbols.flatMap((symbol, at) => (symbol.scope === index ? [at] : []))
    if (kind === 'type' && declares.length === 0) continue
    const depth = parent === undefined ? 0 : (details.get(parent)?.depth ?? 0) + 1
    details.set(index, { depth, declares, captures: new Set() })
  }
  for (const reference of map.references) {
    const home = map.symbols[reference.symbol]?.scope
    if (home === undefined || reference.role === 'declare') continue
    let scope: number | undefined = reference.scope
    for (; scope !== undefined && scope > home; scope = map.scopes[scope]?.parent) {
      details.get(scope)?.captures.add(reference.symbol)
    }
  }
  return [...details].map(([scope, detail]) => ({ ...detail, scope, captures: [...detail.captures] }))
}

/** Each write whose value is made or used on the lines, with the reads that it reaches. */
export function flowsIn(map: ScopeMap, range: LineRange): { write: number; reads: number[] }[] {
  const readsOf = new Map<number, number[]>()
  const touched = new Set<number>()
  for (const [index, { line, role, reachedBy = [] }] of map.references.entries()) {
    const inside = line >= range.start && line <= range.end
    if (inside && role !== 'read') touched.add(index)
    for (const write of reachedBy) {
      const reads = readsOf.get(write) ?? []
      reads.push(index)
      readsOf.set(write, reads)
      if (inside) touched.add(write)
    }
  }
  return [...touched].sort((a, b) => a - b).map((write) => ({ write, reads: readsOf.get(write) ?? [] }))
}
