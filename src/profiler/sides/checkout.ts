import { constants, existsSync } from 'node:fs'
import { cp, mkdtemp, realpath, rm } from 'node:fs/promises'
import { basename, join, posix } from 'node:path'
import type { WrapCommand } from '../../model/command.js'
import type { Config } from '../../model/config.js'
import type { ProgressListener } from '../../model/progress.js'
import { createRun, type Confinement } from '../process/run.js'
import { foldersAbove } from '../runtimes/compiled/sources.js'
import { runtimeOf } from '../runtimes/index.js'
import { javascriptRuntime } from '../runtimes/javascript/index.js'
import { pythonRuntime } from '../runtimes/python/index.js'
import { findPython, interpreterIn, usersEnvironments } from '../runtimes/python/interpreter.js'
import type { Runtime } from '../runtimes/runtime.js'
import type { SideName } from '../subject.js'
import { differingLocks, governs, INSTALLED_FOLDERS, listTree } from './locks.js'
import { linkPackages } from './node-modules.js'
import { installsNodeModules, runPrepare, type PythonNeeds } from './prepare.js'

export interface Side {
  /** A checkout of the repository root. */
  directory: string
  /** False for the user's own tree, which is left as it was. */
  disposable: boolean
  /** The submodules that it has to do without. */
  missing?: { path: string; cause: string }[]
}

/** What the sides of one run have in common. */
export interface Workshop {
  config: Config
  /** A temporary folder, removed after the run. */
  scratch: string
  /** The real path of the user's checkout, where dependencies are installed. */
  workingTree?: string
  changedPaths: string[]
  /** True in a comparison: with nothing installed, even the user's tree is prepared, so that the sides are alike. */
  preparesEagerly?: boolean
  wrapCommand?: WrapCommand
  onProgress?: ProgressListener
  signal?: AbortSignal
}

/** One side's files, and the dependencies that it runs with: the user's, or its own from `prepare`. */
export class Checkout {
  private files: Promise<string[]> | undefined
  private links: Promise<string[]> | undefined
  private preparation: Promise<void> | undefined

  static async open(side: SideName, { directory, disposable }: Side, workshop: Workshop): Promise<Checkout> {
    return new Checkout(side, await realpath(directory), disposable, workshop)
  }

  private constructor(
    readonly side: SideName,
    public root: string,
    private disposable: boolean,
    readonly workshop: Workshop,
  ) {}

  get userTree(): string | undefined {
    return this.workshop.workingTree === this.root ? undefined : this.workshop.workingTree
  }

  get confinement(): Confinement {
    const { scratch, wrapCommand, signal } = this.workshop
    return { writable: [this.root, scratch, ...(this.userTree ? [this.userTree] : [])], wrapCommand, signal }
  }

  get canPrepare(): boolean {
    return this.workshop.config.prepare !== undefined && this.preparation === undefined
  }

  /** Makes the dependencies of a file available. Returns the lock file that forbids sharing the user's, if any. */
  async provide(runtime: Runtime, path: string): Promise<string | undefined> {
    const changedLock = (await this.changedLocks(runtime)).find((lock) => governs(lock, path))
    const wantsOwn =
      changedLock !== undefined || (this.workshop.preparesEagerly && !this.isInstalled(runtime, path))
    if (this.preparation || (this.canPrepare && wantsOwn)) await this.prepare()
    else if (runtime === javascriptRuntime) await (this.links ??= this.shareNodeModules())
    return changedLock
  }

  /** Runs `prepare`, once. The user's tree is copied first. */
  prepare(): Promise<void> {
    return (this.preparation ??= this.runOwnInstall())
  }

  private async runOwnInstall(): Promise<void> {
    const { config, scratch, onProgress } = this.workshop
    if (config.prepare === undefined) return
    onProgress?.({ task: `Preparing ${this.side}` })
    // An installer would follow the links and change the user's packages.
    for (const folder of (await this.links) ?? []) await rm(join(this.root, folder), { recursive: true })
    if (!this.disposable) {
      const copy = await mkdtemp(join(scratch, `${this.side}-`))
      const filter = (source: string) =>
        source === this.root || (source !== scratch && !INSTALLED_FOLDERS.has(basename(source)))
      await cp(this.root, copy, { recursive: true, verbatimSymlinks: true, filter })
      this.root = copy
      this.disposable = true
    }
    if (!installsNodeModules(config.prepare)) await this.copyNodeModules()
    const place = { root: this.root, folder: config.directory ?? '', python: await this.pythonNeeds() }
    await runPrepare(config.prepare, place, createRun(this.confinement, 'prepare'))
  }

  /** A `prepare` that only builds needs the user's packages, and may write into them. */
  private async copyNodeModules(): Promise<void> {
    const options = { recursive: true, verbatimSymlinks: true, mode: constants.COPYFILE_FICLONE }
    for (const folder of await this.shareableNodeModules()) {
      await cp(await realpath(join(this.userTree ?? '', folder)), join(this.root, folder), options)
    }
  }

  private async pythonNeeds(): Promise<PythonNeeds | undefined> {
    const { config, workingTree } = this.workshop
    const path = config.benchmarks.find((benchmark) => runtimeOf(benchmark.function.path) === pythonRuntime)
      ?.function.path
    if (path === undefined) return undefined
    const interpreter = findPython(workingTree ? usersEnvironments(workingTree, path) : [])
    const changed = await this.changedLocks(pythonRuntime)
    return { interpreter, inherits: !changed.some((lock) => governs(lock, path)) }
  }

  private isInstalled(runtime: Runtime, path: string): boolean {
    const { workingTree } = this.workshop
    if (workingTree === undefined) return false
    if (runtime === pythonRuntime) return interpreterIn(usersEnvironments(workingTree, path)) !== undefined
    const hasPackages = (folder: string) => existsSync(join(workingTree, folder, 'node_modules'))
    return runtime === javascriptRuntime && foldersAbove(path).some(hasPackages)
  }

  private async changedLocks(runtime: Runtime): Promise<string[]> {
    if (this.userTree === undefined) return []
    const paths = [...(await (this.files ??= listTree(this.root))), ...this.workshop.changedPaths]
    return differingLocks(runtime.lockFiles, paths, [this.root, this.userTree])
  }

  private async shareableNodeModules(): Promise<string[]> {
    const { userTree } = this
    if (userTree === undefined || !this.disposable) return []
    const changed = await this.changedLocks(javascriptRuntime)
    const manifests = ((await this.files) ?? []).filter((path) => posix.basename(path) === 'package.json')
    return [...new Set(['package.json', ...manifests])]
      .filter((manifest) => !changed.some((lock) => governs(lock, manifest)))
      .map((manifest) => posix.join(posix.dirname(manifest), 'node_modules'))
      .filter((folder) => existsSync(join(userTree, folder)) && !existsSync(join(this.root, folder)))
  }

  private async shareNodeModules(): Promise<string[]> {
    const folders = await this.shareableNodeModules()
    await Promise.all(folders.map((folder) => linkPackages(this.userTree ?? '', this.root, folder)))
    return folders
  }
}
