import { randomUUID } from 'node:crypto'
import { mkdirSync, readdirSync, renameSync, rmdirSync } from 'node:fs'
import { stat } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { MEBIBYTE, type Settings } from '../settings.js'
import { Baselines } from './baselines.js'
import { bytesIn, listFolder, removeFolder } from './files.js'
import type { DataFolder } from './folder.js'
import { Mirrors } from './mirrors.js'

export interface Place {
  installationId: number
  repositoryId: number
}

/** All that a worker keeps of one repository. Any of it can be made again from git. */
export interface RepositoryData {
  mirrors: Mirrors
  baselines: Baselines
  cacheDirectory: string
}

interface Kept extends RepositoryData, Place {
  directory: string
  bytes: number
  /** When the last webhook that needed it arrived. */
  wantedAt: number
  users: number
}

/** The repositories on this worker's disk: a folder each, below that of their installation. */
export class Store {
  private readonly kept = new Map<string, Kept>()

  static async open(folder: DataFolder, settings: Settings, stopping: AbortSignal): Promise<Store> {
    const store = new Store(folder, settings, stopping)
    const idsIn = async (path: string) => (await listFolder(path)).map(Number).filter(Number.isInteger)
    for (const installationId of await idsIn(folder.installations)) {
      for (const repositoryId of await idsIn(join(folder.installations, String(installationId)))) {
        const kept = store.find({ installationId, repositoryId })
        kept.bytes = await bytesIn(kept.directory)
        kept.wantedAt = (await stat(kept.directory)).mtimeMs
      }
    }
    await store.shrink()
    return store
  }

  private constructor(
    private readonly folder: DataFolder,
    private readonly settings: Settings,
    private readonly stopping: AbortSignal,
  ) {}

  /** Nothing of the repository is deleted while `work` runs. */
  async use<Result>(
    place: Place,
    wantedAt: number,
    work: (data: RepositoryData) => Promise<Result>,
  ): Promise<Result> {
    const kept = this.find(place)
    mkdirSync(kept.directory, { recursive: true })
    kept.wantedAt = Math.max(kept.wantedAt, wantedAt)
    kept.users++
    try {
      return await work(kept)
    } finally {
      kept.bytes = await bytesIn(kept.directory)
      kept.users--
      await this.shrink()
    }
  }

  /** Deletes the repositories that were not wanted after their removal. False when some are still in use. */
  async sweep(removalTimes: (places: Place[]) => Promise<number[]>): Promise<boolean> {
    const all = [...this.kept.values()]
    const times = await removalTimes(all)
    const removed = all.filter(
      (kept, index) => this.kept.get(kept.directory) === kept && (times[index] ?? 0) > kept.wantedAt,
    )
    const idle = removed.filter(({ users }) => users === 0)
    await Promise.all(idle.map((kept) => this.delete(kept)))
    return idle.length === removed.length
  }

  private find(place: Place): Kept {
    const directory = join(
      this.folder.installations,
      String(place.installationId),
      String(place.repositoryId),
    )
    const kept = this.kept.get(directory) ?? {
      installationId: place.installationId,
      repositoryId: place.repositoryId,
      directory,
      mirrors: new Mirrors(directory, this.settings.mirrorLimitMb, this.stopping),
      baselines: new Baselines(join(directory, 'baselines')),
      cacheDirectory: join(directory, 'cache'),
      bytes: 0,
      wantedAt: 0,
      users: 0,
    }
    this.kept.set(directory, kept)
    return kept
  }

  /** Deletes what was wanted longest ago until the rest fits. */
  private async shrink(): Promise<void> {
    const all = [...this.kept.values()].sort((a, b) => a.wantedAt - b.wantedAt)
    let excess = all.reduce((sum, { bytes }) => sum + bytes, 0) - this.settings.dataLimitMb * MEBIBYTE
    const deletions: Promise<void>[] = []
    for (const kept of all.filter(({ users }) => users === 0)) {
      if (excess <= 0) break
      excess -= kept.bytes
      deletions.push(this.delete(kept))
    }
    await Promise.all(deletions)
  }

  /** The folder leaves its place before this first yields, so a job that starts meanwhile begins afresh. */
  private async delete({ directory }: Kept): Promise<void> {
    const bin = join(this.folder.scratch, randomUUID())
    this.kept.delete(directory)
    renameSync(directory, bin)
    if (readdirSync(dirname(directory)).length === 0) rmdirSync(dirname(directory))
    await removeFolder(bin)
  }
}
