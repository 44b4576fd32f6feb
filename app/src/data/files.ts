import { randomUUID } from 'node:crypto'
import { chmod, lstat, open, readdir, rename, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'

/** The file appears whole or not at all, and survives a power cut. */
export async function writeDurably(file: string, content: string): Promise<void> {
  const partial = `${file}.${randomUUID()}`
  await writeFile(partial, content, { flush: true })
  await rename(partial, file)
  if (process.platform === 'win32') return
  const folder = await open(dirname(file))
  await folder.sync().finally(() => folder.close())
}

export function listFolder(folder: string): Promise<string[]> {
  return readdir(folder).catch(() => [])
}

/** The disk space of all below `path`. What vanishes meanwhile counts as nothing. */
export async function bytesIn(path: string): Promise<number> {
  const stats = await lstat(path).catch(() => undefined)
  if (!stats?.isDirectory()) return stats ? Math.max(stats.size, stats.blocks * 512) : 0
  let bytes = 0
  for (const name of await listFolder(path)) bytes += await bytesIn(join(path, name))
  return bytes
}

async function makeWritable(folder: string): Promise<void> {
  await chmod(folder, 0o700)
  for (const child of await readdir(folder, { withFileTypes: true })) {
    if (child.isDirectory()) await makeWritable(join(folder, child.name))
  }
}

/** Also removes read-only folders, such as those of Go's module cache. */
export async function removeFolder(folder: string): Promise<void> {
  const remove = (): Promise<void> => rm(folder, { recursive: true, force: true, maxRetries: 3 })
  await remove().catch(() => makeWritable(folder).then(remove))
}
