import { existsSync, statSync } from 'node:fs'
import { readdir } from 'node:fs/promises'
import { join, posix, resolve, sep } from 'node:path'
import picomatch from 'picomatch'
import { foldersAbove, pathWithin, readSource, type Overrides } from '../compiled/sources.js'
import type { BuildContext } from '../runtime.js'

const SOURCE_EXTENSIONS = ['.cpp', '.cc', '.cxx', '.c']
const CONFIG_FILES = [
  'pacegate.yml',
  'pacegate.yaml',
  'pacegate.json',
  '.github/pacegate.yml',
  'pacegate.properties',
]

/** Where the files of a C or C++ benchmark are. All paths are from the repository root. */
export class CppProject {
  /** The folder of the configuration, from which paths in `flags` start. */
  readonly folder: string
  /** The folders within the checkout that headers are looked for in: those of `flags`, then the usual ones. */
  readonly includeFolders: string[]

  constructor(
    private readonly context: BuildContext,
    readonly overrides: Overrides,
  ) {
    const { root, benchmark } = context
    const above = foldersAbove(benchmark.function.path)
    this.folder =
      above.find((folder) => CONFIG_FILES.some((name) => this.has(posix.join(folder, name)))) ?? '.'
    const flagged = benchmark.flags.flatMap((flag, index) => {
      const folder = /^-(?:I|iquote|isystem)(.*)/.exec(flag)?.[1]
      const path =
        folder === undefined
          ? undefined
          : pathWithin(root, resolve(root, this.folder, folder || (benchmark.flags[index + 1] ?? '')))
      return path === undefined ? [] : [path || '.']
    })
    const usual = above.flatMap((folder) => [
      posix.join(folder, 'include'),
      posix.join(folder, 'src'),
      folder,
    ])
    this.includeFolders = [...new Set([...flagged, ...usual])].filter((folder) =>
      existsSync(join(root, folder)),
    )
  }

  /** The texts of these files and of all that they include from the checkout. */
  async withHeaders(paths: string[]): Promise<Map<string, string>> {
    const texts = new Map<string, string>()
    const pending = new Set(paths)
    for (const path of pending) {
      const text = await readSource(this.context, this.overrides, path)
      texts.set(path, text)
      for (const [, name = ''] of text.matchAll(/^\s*#\s*include\s*["<]([^">\n]+)/gm)) {
        const header = [posix.dirname(path), ...this.includeFolders]
          .map((folder) => posix.join(folder, name))
          .find((candidate) => !candidate.startsWith('../') && this.has(candidate))
        if (header) pending.add(header)
      }
    }
    return texts
  }

  async configuredSources(): Promise<string[]> {
    const found = new Set<string>()
    for (const glob of this.context.benchmark.sources) {
      const { base, isGlob } = picomatch.scan(glob)
      const names = isGlob
        ? await readdir(join(this.context.root, base), { recursive: true }).catch(() => [])
        : ['']
      const matches = picomatch(glob)
      const paths = names
        .map((name) => posix.join(base, name.replaceAll(sep, '/')))
        .filter((path) => matches(path) && this.has(path))
      if (paths.length === 0) this.context.note(`No file matches ${glob} in \`sources\`.`)
      for (const path of paths.sort()) if (SOURCE_EXTENSIONS.includes(posix.extname(path))) found.add(path)
    }
    return [...found]
  }

  /** The source files named like the headers that these files reach, and so on from those. */
  async companionsOf(paths: string[]): Promise<string[]> {
    const reached = await this.withHeaders(paths)
    const added = [...reached.keys()].flatMap((header) => {
      const stem = header.replace(/\.\w+$/, '')
      const stems = [
        stem,
        stem.replace(/(^|\/)include\//, '$1src/'),
        stem.replace(/(^|\/)include\/[^/]+\//, '$1src/'),
      ]
      const source = stems
        .flatMap((it) => SOURCE_EXTENSIONS.map((extension) => it + extension))
        .find((path) => this.has(path))
      return source && !reached.has(source) ? [source] : []
    })
    return added.length === 0
      ? []
      : [...new Set([...added, ...(await this.companionsOf([...paths, ...added]))])]
  }

  private has(path: string): boolean {
    try {
      return this.overrides.has(path) || statSync(join(this.context.root, path)).isFile()
    } catch {
      return false
    }
  }
}
