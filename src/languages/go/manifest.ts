import type { Manifest } from '../../model/facts.js'

/** The module's path, and the modules that `replace` sends to a folder. */
export function readManifest(text: string): Manifest {
  const lines = text
    .split('\n')
    .map((line) => (line.split('//', 1)[0] ?? '').replace(/["`]/g, '').trim().split(/\s+/))
  const name = lines.find(([keyword]) => keyword === 'module')?.[1]
  const replaced = lines.flatMap((words): [string, string[]][] => {
    const module = words[words[0] === 'replace' ? 1 : 0]
    const folder = words.at(-2) === '=>' ? words.at(-1) : undefined
    return module !== undefined && folder?.startsWith('.') ? [[module, [folder]]] : []
  })
  return {
    ...(name !== undefined && { name }),
    ...(replaced.length > 0 && { paths: Object.fromEntries(replaced) }),
  }
}
