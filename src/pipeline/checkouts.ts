import { cp, mkdtemp } from 'node:fs/promises'
import { basename, join } from 'node:path'
import type { Repository } from '../git/repository.js'
import type { Snapshot } from '../git/snapshot.js'
import { lacking, SubmoduleExport, type SubmoduleOptions } from '../git/submodule-export.js'
import { laggingSubmodules } from '../git/submodules.js'
import { isWithin } from '../model/paths.js'
import type { Diagnostic } from '../model/report.js'
import type { Side } from '../profiler/index.js'
import { INSTALLED_FOLDERS } from '../profiler/sides/locks.js'

type SideName = 'base' | 'head'

/** The folders that benchmarks run in, each made when it is first asked for. */
export class Checkouts {
  readonly diagnostics: Diagnostic[] = []
  private readonly made: Partial<Record<SideName, Promise<Side>>> = {}
  private readonly exporter: SubmoduleExport

  constructor(
    private readonly repository: Repository,
    private readonly files: Record<SideName, Snapshot>,
    private readonly options: SubmoduleOptions,
  ) {
    this.exporter = new SubmoduleExport(repository, options, () => this.of('base'))
  }

  of(side: SideName): Promise<Side> {
    const isOnDisk = side === 'head' && !this.files.head.commit
    return (this.made[side] ??= isOnDisk ? this.workingTree() : this.exported(side))
  }

  /** Nothing is being written any more once this resolves. */
  async settled(): Promise<void> {
    await Promise.allSettled([this.made.head])
    await Promise.allSettled([this.made.base])
  }

  private async exported(side: SideName): Promise<Side> {
    const { commit } = this.files[side]
    const directory = await mkdtemp(join(this.options.scratch, `${side}-`))
    const missing = commit ? await this.exporter.writeCommit(side, commit, directory) : []
    return { directory, disposable: true, missing }
  }

  /** The user's own tree, unless a submodule there lags behind the change. Then it is a copy with that put right. */
  private async workingTree(): Promise<Side> {
    const { root } = this.repository
    const { moved, scratch } = this.options
    const lagging = await laggingSubmodules(this.repository, this.files.base, this.files.head)
    const replaced = lagging.filter(({ path }) => moved.some((top) => isWithin(path, top)))
    const missing = lagging
      .filter((pointer) => !replaced.includes(pointer))
      .map((pointer) => lacking(pointer))
    if (replaced.length === 0) return { directory: root, disposable: false, missing }

    const directory = await mkdtemp(join(scratch, 'head-'))
    const leftOut = new Set([scratch, ...replaced.map(({ path }) => join(root, path))])
    const filter = (source: string) =>
      source === root || !(leftOut.has(source) || INSTALLED_FOLDERS.has(basename(source)))
    await cp(root, directory, { recursive: true, verbatimSymlinks: true, filter })
    for (const pointer of replaced) {
      missing.push(...(await this.exporter.writeSubmodule('head', pointer, directory)))
      this.diagnostics.push({
        path: pointer.path,
        message: `Not checked out at its commit ${pointer.entry.id.slice(0, 7)}, so benchmarks did not use the files on disk.`,
      })
    }
    return { directory, disposable: true, missing }
  }
}
