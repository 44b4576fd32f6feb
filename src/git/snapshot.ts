import { createReadStream } from 'node:fs'
import { buffer } from 'node:stream/consumers'
import { blobOpening } from './blobs.js'
import { decode } from './decode.js'
import { isRegularFile, MAX_FILE_BYTES, type Entry } from './entry.js'
import type { Repository } from './repository.js'

/** The files of one side: a commit, a working tree or a plain folder. */
export class Snapshot {
  /** Sorted by path, so that no result depends on where the files came from. */
  readonly entries: ReadonlyMap<string, Entry>
  private requested: { entry: Entry; resolve(bytes: Buffer | undefined): void }[] = []
  private nextRead: Promise<void> | undefined

  constructor(
    entries: Entry[],
    /** Null for files on disk. */
    readonly commit: string | null,
    private readonly repository?: Repository,
  ) {
    const sorted = entries.toSorted((a, b) => (a.path < b.path ? -1 : 1))
    this.entries = new Map(sorted.map((entry) => [entry.path, entry]))
  }

  static async ofCommit(repository: Repository, commit: string): Promise<Snapshot> {
    return new Snapshot(await repository.listFiles(commit), commit, repository)
  }

  /** Sizes in bytes, by blob id. */
  async sizes(entries: readonly Entry[]): Promise<Map<string, number>> {
    const stored = entries.filter(({ local }) => !local).map(({ id }) => id)
    const sizes = (await this.repository?.blobSizes(stored)) ?? new Map<string, number>()
    for (const { id, local } of entries) if (local) sizes.set(id, local.size)
    return sizes
  }

  /** Streams contents. The caller keeps entries above the size limit out. */
  async *read(entries: readonly Entry[]): AsyncGenerator<{ entry: Entry; bytes: Buffer }> {
    for (const entry of entries) if (entry.local) yield { entry, bytes: entry.local.bytes }
    const stored = entries.filter(({ local }) => !local)
    let index = 0
    for await (const { bytes } of this.repository?.readBlobs(stored.map(({ id }) => id)) ?? []) {
      yield { entry: stored[index++] as Entry, bytes }
    }
  }

  /** Undefined above the size limit, or when the clone lacks it. Calls made together share one git process. */
  async bytes(entry: Entry): Promise<Buffer | undefined> {
    const answer = new Promise<Buffer | undefined>((resolve) => this.requested.push({ entry, resolve }))
    await (this.nextRead ??= Promise.resolve().then(() => this.readRequested()))
    return answer
  }

  /** The first bytes of a file above the size limit. Undefined when they cannot be read. */
  async opening({ id, local }: Entry, length: number): Promise<Buffer | undefined> {
    if (!local?.file) return this.repository && blobOpening(this.repository.root, id, length)
    return buffer(createReadStream(local.file, { end: length - 1 })).catch(() => undefined)
  }

  /** Undefined for anything but a text file of this side. */
  async text(path: string): Promise<string | undefined> {
    const entry = this.entries.get(path)
    const bytes = entry && isRegularFile(entry) ? await this.bytes(entry) : undefined
    const decoded = bytes && decode(bytes)
    return decoded && 'text' in decoded ? decoded.text : undefined
  }

  private async readRequested(): Promise<void> {
    const requests = this.requested.splice(0)
    this.nextRead = undefined
    const entries = requests.map(({ entry }) => entry)
    const sizes = await this.sizes(entries)
    const contents = new Map<Entry, Buffer>()
    const small = entries.filter(({ id }) => (sizes.get(id) ?? Infinity) <= MAX_FILE_BYTES)
    for await (const { entry, bytes } of this.read(small)) contents.set(entry, bytes)
    for (const request of requests) request.resolve(contents.get(request.entry))
  }
}
