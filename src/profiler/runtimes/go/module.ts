import { existsSync } from 'node:fs'
import { readdir, writeFile } from 'node:fs/promises'
import { join, posix } from 'node:path'
import { BenchmarkFault } from '../../fault.js'
import { findOnPath, type Outcome } from '../../process/run.js'
import { foldersAbove, readText, writeTree, type Overrides } from '../compiled/sources.js'
import { missingToolchain } from '../compiled/toolchain.js'
import type { BuildContext } from '../runtime.js'

const SET_UP = '`uses: actions/setup-go@v6`'
const GENERICS_SINCE = 18

/** The module that holds the measured function, as the `go` command sees it through an overlay. */
export class GoModule {
  private env: Record<string, string> = {}

  static async open(context: BuildContext): Promise<GoModule> {
    const go = findOnPath('go')
    if (!go) throw missingToolchain('Go', SET_UP)
    const { path } = context.benchmark.function
    const folder = foldersAbove(path).find((above) => existsSync(join(context.root, above, 'go.mod')))
    const { stdout } = await context.run({
      file: go,
      args: ['env', 'GOVERSION'],
      cwd: context.buildDirectory,
    })
    const minor = Number(/go1\.(\d+)/.exec(stdout)?.[1] ?? GENERICS_SINCE)
    if (minor < GENERICS_SINCE) {
      throw new BenchmarkFault(
        'toolchain',
        `Go 1.${minor} is too old. Install 1.18 or later; in a workflow: ${SET_UP}`,
      )
    }
    const manifest = folder
      ? await readText(join(context.root, folder, 'go.mod'))
      : `module measured\ngo 1.${minor}\n`
    return new GoModule(context, go, folder ?? posix.dirname(path), manifest, folder !== undefined)
  }

  private constructor(
    private readonly context: BuildContext,
    private readonly go: string,
    /** From the repository root. */
    readonly folder: string,
    private readonly manifest: string,
    private readonly declared: boolean,
  ) {}

  get predatesGenerics(): boolean {
    return Number(/^go\s+1\.(\d+)/m.exec(this.manifest)?.[1] ?? 0) < GENERICS_SINCE
  }

  importPath(folder: string): string {
    const name = /^\s*module\s+"?([^\s"]+)/m.exec(this.manifest)?.[1] ?? ''
    return posix.join(name, posix.relative(`/${this.folder}`, `/${folder}`))
  }

  /** Runs `go COMMAND` as though the checkout held `files`. */
  async run(command: string, args: string[], files: Overrides): Promise<Outcome> {
    const { root, buildDirectory, cacheDirectory, run } = this.context
    const all = new Map(files)
    if (!this.declared) all.set(posix.join(this.folder, 'go.mod'), this.manifest)
    const tree = join(buildDirectory, 'tree')
    const overlay = join(buildDirectory, 'overlay.json')
    await writeTree(tree, all)
    const replace = [...all.keys()].map((path) => [join(root, path), join(tree, path)] as const)
    const hidden = (await this.strayNativeSources()).map((file) => [file, ''] as const)
    await writeFile(overlay, JSON.stringify({ Replace: Object.fromEntries([...replace, ...hidden]) }))

    // Without paths in the objects, both sides share the build cache.
    const flags = ['-overlay', overlay, '-trimpath', '-buildvcs=false']
    const attempt = () =>
      run({ file: this.go, args: [command, ...flags, ...args], cwd: join(root, this.folder), env: this.env })
    const outcome = await attempt()
    if (
      outcome.status === 0 ||
      this.env.GOCACHE ||
      !/build cache|go-build.*(denied|read-only)/i.test(outcome.stderr)
    ) {
      return outcome
    }
    this.env = { GOCACHE: join(cacheDirectory, 'go-build') }
    return attempt()
  }

  /** Go refuses a package that shares its folder with C or C++ files, unless cgo uses them. */
  private async strayNativeSources(): Promise<string[]> {
    const folder = join(this.context.root, posix.dirname(this.context.benchmark.function.path))
    const files = (await readdir(folder)).map((name) => join(folder, name))
    const native = files.filter((file) => /\.(c|cc|cpp|cxx)$/.test(file))
    if (native.length === 0) return []
    const texts = await Promise.all(files.filter((file) => file.endsWith('.go')).map(readText))
    return texts.some((text) => /^import "C"/m.test(text)) ? [] : native
  }
}
