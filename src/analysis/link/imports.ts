import type { Family, FileFacts } from '../../model/facts.js'
import type { ModuleResolver } from '../../model/knowledge.js'
import { append, entryOf } from '../memo.js'
import type { SourceFile } from './source-file.js'

interface Imported {
  files: SourceFile[]
  packages: string[]
}

/** Tells which files a file sees, by its imports or without any. */
export class ImportResolver {
  private readonly byPath: Map<string, SourceFile>
  private readonly resolvers = new Map<Family, ModuleResolver>()
  private readonly modules = new Map<string[], SourceFile[]>()
  private readonly imported = new Map<SourceFile, Imported>()
  private readonly declarers = new Map<Family, Map<string, SourceFile[]>>()
  private readonly neighbourSets = new Map<string[], Set<string>>()
  private readonly neighbours = new Map<SourceFile, string[]>()

  constructor(
    private readonly files: SourceFile[],
    private readonly facts: ReadonlyMap<string, FileFacts>,
  ) {
    this.byPath = new Map(files.map((file) => [file.path, file]))
  }

  private resolverOf(file: SourceFile): ModuleResolver {
    return entryOf(this.resolvers, file.code.family, () => file.language.createResolver(this.facts))
  }

  /** The files of a module; undefined when it is from outside the project. */
  filesOf(from: SourceFile, source: string): SourceFile[] | undefined {
    const paths = this.resolverOf(from).resolve(from.path, source)
    return paths && entryOf(this.modules, paths, () => paths.flatMap((path) => this.byPath.get(path) ?? []))
  }

  of(file: SourceFile): Imported {
    return entryOf(this.imported, file, () => {
      const files = new Set<SourceFile>()
      const packages = new Set<string>()
      for (const { source, names = [] } of file.code.imports) {
        const found = this.filesOf(file, source)
        if (!found) {
          if (!source.startsWith('.')) packages.add(source)
          continue
        }
        // An import of one name from a package of many files needs only the file that has it.
        if (found.length === 1 || names.length === 0) for (const target of found) files.add(target)
        for (const name of names) {
          const submodule =
            file.language.submodule && this.filesOf(file, file.language.submodule(source, name))
          for (const target of submodule ?? found.filter((other) => other.named(name) !== undefined))
            files.add(target)
        }
      }
      files.delete(file)
      return { files: [...files], packages: [...packages] }
    })
  }

  /** The files that declare a top-level name which `file` sees without an import. */
  neighboursDeclaring(file: SourceFile, name: string): SourceFile[] {
    const paths = entryOf(this.neighbours, file, () => this.resolverOf(file).neighbours(file.path))
    if (paths.length === 0) return []
    const visible = entryOf(this.neighbourSets, paths, () => new Set(paths))
    const declarers = entryOf(this.declarers, file.code.family, () => this.indexDeclarers(file.code.family))
    return (
      declarers
        .get(name)
        ?.filter((other) => visible.has(other.path) && (other.role !== 'test' || file.role === 'test')) ?? []
    )
  }

  private indexDeclarers(family: Family): Map<string, SourceFile[]> {
    const index = new Map<string, SourceFile[]>()
    for (const file of this.files) {
      if (file.code.family !== family) continue
      for (const [name, id] of file.code.names) {
        const value = file.value(id)
        if (value.kind !== 'variable' || file.variable(value.index).form !== 'import')
          append(index, name, file)
      }
    }
    return index
  }
}
