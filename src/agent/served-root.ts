import { readdir, realpath, stat } from 'node:fs/promises'
import { basename, isAbsolute, relative, resolve, sep } from 'node:path'
import { INSTALLED_FOLDERS } from '../git/working-tree.js'
import { PacegateError } from '../model/errors.js'
import { Refusal } from './refusal.js'

const MAX_COMPLETIONS = 200

/** The one folder that a server may show. Every path from a client goes through it. */
export class ServedRoot {
  private constructor(readonly directory: string) {}

  static async open(path: string): Promise<ServedRoot> {
    const directory = await realFolder(path)
    if (!directory) throw new PacegateError(`${resolve(path)} is not a folder.`, 'Give the path of a folder.')
    return new ServedRoot(directory)
  }

  get name(): string {
    return basename(this.directory)
  }

  /** Judged by the spelling of an absolute path alone. */
  spans(path: string): boolean {
    const steps = relative(this.directory, path)
    return !isAbsolute(steps) && steps.split(sep)[0] !== '..'
  }

  /** Judged by where an absolute path really leads. */
  async holds(path: string): Promise<boolean> {
    const real = await realpath(path).catch(() => undefined)
    return real !== undefined && this.spans(real)
  }

  /** The real path of a folder inside the root. What lies outside is answered as if it did not exist. */
  async folder(path: string): Promise<string> {
    const spelled = resolve(this.directory, path)
    const real = this.spans(spelled) ? await realFolder(spelled) : undefined
    if (real && this.spans(real) && !relative(this.directory, real).toLowerCase().split(sep).includes('.git'))
      return real
    throw new Refusal(
      404,
      `There is no folder \`${path}\` inside ${this.name}.`,
      'Give a path from that folder downwards.',
    )
  }

  /** The folders whose path starts with `prefix`, one level at a time. Symbolic links are not offered. */
  async complete(prefix: string): Promise<string[]> {
    const parent = prefix.slice(0, prefix.lastIndexOf('/') + 1)
    const begun = prefix.slice(parent.length).toLowerCase()
    const hidden = (name: string) =>
      name === '.git' || INSTALLED_FOLDERS.includes(name) || (name.startsWith('.') && !begun)
    const entries = await readdir(await this.folder(parent), { withFileTypes: true })
    return entries
      .filter(
        (entry) => entry.isDirectory() && entry.name.toLowerCase().startsWith(begun) && !hidden(entry.name),
      )
      .map((entry) => parent + entry.name)
      .sort()
      .slice(0, MAX_COMPLETIONS)
  }
}

async function realFolder(path: string): Promise<string | undefined> {
  try {
    const real = await realpath(path)
    return (await stat(real)).isDirectory() ? real : undefined
  } catch {
    return undefined
  }
}
