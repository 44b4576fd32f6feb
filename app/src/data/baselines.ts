import { mkdir, rename, rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { listFolder } from './files.js'

const MAX_BASELINES = 5

/** The latest baselines of one repository's default branch, each in a file named after its commit. */
export class Baselines {
  constructor(private readonly directory: string) {}

  /** The file need not exist. */
  fileOf(commit: string): string {
    return join(this.directory, commit)
  }

  /** Newest first. */
  async files(): Promise<string[]> {
    const files = (await listFolder(this.directory)).map((commit) => this.fileOf(commit))
    const dated = await Promise.all(files.map(async (file) => ({ file, time: (await stat(file)).mtimeMs })))
    return dated.sort((a, b) => b.time - a.time).map(({ file }) => file)
  }

  /** Moves the file in. */
  async store(commit: string, file: string): Promise<void> {
    await mkdir(this.directory, { recursive: true })
    await rename(file, this.fileOf(commit))
    for (const old of (await this.files()).slice(MAX_BASELINES)) await rm(old)
  }
}
