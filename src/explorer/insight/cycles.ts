import type { FileImports } from '../../model/analysis.js'

/** The groups of files that import each other, largest first. Kosaraju's algorithm, without recursion. */
export function findCycles(imports: FileImports[]): string[][] {
  const importers = new Map<string, string[]>(imports.map(({ path }) => [path, []]))
  for (const { path, files } of imports) for (const file of files) importers.get(file)?.push(path)
  const placed = new Set<string>()
  const cycles: string[][] = []
  for (const start of finishingOrder(imports).reverse()) {
    if (placed.has(start)) continue
    placed.add(start)
    const group = [start]
    for (const member of group) {
      for (const importer of importers.get(member) ?? []) {
        if (!placed.has(importer)) group.push(importer)
        placed.add(importer)
      }
    }
    if (group.length > 1) cycles.push(group.sort())
  }
  return cycles.sort((a, b) => b.length - a.length)
}

function finishingOrder(imports: FileImports[]): string[] {
  const unvisited = new Map(imports.map(({ path, files }) => [path, files]))
  const finished: string[] = []
  const stack = [{ path: '', pending: [...unvisited.keys()] }]
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const path = top.pending.pop()
    if (path === undefined) {
      stack.pop()
      if (stack.length > 0) finished.push(top.path)
      continue
    }
    const files = unvisited.get(path)
    unvisited.delete(path)
    if (files) stack.push({ path, pending: [...files] })
  }
  return finished
}
