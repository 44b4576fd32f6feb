import { constants, existsSync } from 'node:fs'
import { access, mkdir, readdir, readFile, rename, rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import type { Logger } from 'pino'
import { z } from 'zod'
import { writeDurably } from '../data/files.js'

const ENTRY = z.object({
  queue: z.enum(['intake', 'analysis']),
  id: z.string(),
  data: z.unknown(),
  addedAt: z.number(),
  failures: z.number(),
})

export type Entry = z.infer<typeof ENTRY>

function fileName({ queue, id }: Entry): string {
  return `${queue}-${id}.json`
}

/** One file a job. It moves to `done` at the end, where it keeps a redelivery from running again. */
export class Journal {
  private readonly pending: string
  private readonly done: string

  constructor(directory: string) {
    this.pending = join(directory, 'pending')
    this.done = join(directory, 'done')
  }

  /** The unfinished jobs, oldest first. */
  async open(log: Logger): Promise<Entry[]> {
    for (const folder of [this.pending, this.done]) await mkdir(folder, { recursive: true })
    const entries: Entry[] = []
    for (const name of await readdir(this.pending)) {
      const file = join(this.pending, name)
      if (!name.endsWith('.json')) {
        await rm(file)
        continue
      }
      const text = await readFile(file, 'utf8')
      try {
        entries.push(ENTRY.parse(JSON.parse(text)))
      } catch {
        const keptAs = join(this.done, `${name}.damaged`)
        await rename(file, keptAs)
        log.error({ keptAs }, 'A stored job is damaged and will not run. Redeliver its webhook.')
      }
    }
    return entries.sort((a, b) => a.addedAt - b.addedAt)
  }

  has(entry: Entry): boolean {
    return [this.pending, this.done].some((folder) => existsSync(join(folder, fileName(entry))))
  }

  save(entry: Entry): Promise<void> {
    return writeDurably(join(this.pending, fileName(entry)), JSON.stringify(entry))
  }

  finish(entry: Entry): Promise<void> {
    return rename(join(this.pending, fileName(entry)), join(this.done, fileName(entry)))
  }

  async forgetBefore(time: number): Promise<void> {
    for (const name of await readdir(this.done)) {
      if ((await stat(join(this.done, name))).mtimeMs < time) await rm(join(this.done, name))
    }
  }

  checkWritable(): Promise<void> {
    return access(this.pending, constants.W_OK)
  }
}
