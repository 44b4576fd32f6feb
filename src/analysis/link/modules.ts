import type { Family, FileFacts } from '../../model/facts.js'
import type { ModuleResolver } from '../../model/knowledge.js'
import { append, entryOf } from '../memo.js'
import { catalogueOf } from './catalogue.js'
import { attachedType, memberOf } from './members.js'
import type { Program } from './program.js'
import type { SourceFile } from './source-file.js'
import { firstKnown, UNKNOWN, type Type } from './types.js'

type ModuleType = Extract<Type, { kind: 'module' }>

/** Finds what imported and undeclared names stand for. */
export class Modules {
  private readonly byPath: Map<string, SourceFile>
  private readonly resolvers = new Map<Family, ModuleResolver>()
  private readonly declarers = new Map<Family, Map<string, SourceFile[]>>()
  private readonly neighbourSets = new Map<string[], Set<string>>()
  private readonly neighbours = new Map<SourceFile, string[]>()

  constructor(
    private readonly program: Program,
    private readonly facts: ReadonlyMap<string, FileFacts>,
  ) {
    this.byPath = new Map(program.files.map((file) => [file.path, file]))
  }

  private resolverOf(file: SourceFile): ModuleResolver {
    return entryOf(this.resolvers, file.code.family, () => file.language.createResolver(this.facts))
  }

  private filesOf(from: SourceFile, source: string): SourceFile[] | undefined {
    return this.resolverOf(from)
      .resolve(from.path, source)
      ?.flatMap((path) => this.byPath.get(path) ?? [])
  }

  module(from: SourceFile, source: string): Type {
    const files = this.filesOf(from, source)
    return files ? { kind: 'module', source, from, files } : this.external(from, source.replace(/^node:/, ''))
  }

  external(file: SourceFile, name: string): Type {
    const entry = catalogueOf(file.language).role(name)
    return entry ? { kind: 'role', ...entry, isSure: true, name } : { kind: 'external', name }
  }

  importsOf(file: SourceFile): { files: SourceFile[]; packages: string[] } {
    const files = new Set<SourceFile>()
    const packages = new Set<string>()
    for (const { source } of file.code.imports) {
      const found = this.filesOf(file, source)
      if (!found && !source.startsWith('.')) packages.add(source)
      // An import of one name from a package of many files needs only the file that has it.
      if (found && (found.length === 1 || !this.namesTakenFrom(file, source).length))
        found.forEach((target) => files.add(target))
      for (const name of found ? this.namesTakenFrom(file, source) : []) {
        const submodule = file.language.submodule && this.filesOf(file, file.language.submodule(source, name))
        for (const target of submodule ?? found?.filter((target) => target.named(name) !== undefined) ?? [])
          files.add(target)
      }
    }
    files.delete(file)
    return { files: [...files], packages: [...packages] }
  }

  private namesTakenFrom(file: SourceFile, source: string): string[] {
    if (file.code.family === 'javascript') return []
    return file.code.writes.flatMap((write) => {
      const value = file.value(write.value)
      const module = value.kind === 'member' ? file.value(value.of) : undefined
      return value.kind === 'member' && module?.kind === 'module' && module.source === source
        ? value.name
        : []
    })
  }

  exportOf(module: ModuleType, name: string): Type {
    const { from, files, source } = module
    const own = this.findExport(files, name, new Set())
    if (own && own.kind !== 'unknown') return own
    const inner = from.language.submodule?.(source, name)
    if (inner !== undefined && this.filesOf(from, inner)) return this.module(from, inner)
    if (name === 'default') return module
    // CommonJS exports one object, and Java imports static members from a class.
    const whole = this.findExport(
      files,
      from.code.family === 'java' ? source.slice(source.lastIndexOf('.') + 1) : 'default',
      new Set(),
    )
    const [file] = files
    return firstKnown(
      () => (whole && whole.kind !== 'module' ? memberOf(this.program, from, whole, name) : UNKNOWN),
      () => (file ? attachedType(this.program, file, name) : UNKNOWN),
    )
  }

  private findExport(files: SourceFile[], name: string, seen: Set<SourceFile>): Type | undefined {
    const declarer =
      files.find((file) => file.role !== 'test' && file.named(name) !== undefined) ??
      files.find((file) => file.named(name) !== undefined)
    if (declarer) return this.program.typeOf(declarer, declarer.named(name) ?? 0)
    let outside: Type | undefined
    for (const file of files) {
      if (seen.has(file) || file.code.family === 'java' || name === 'default') continue
      seen.add(file)
      for (const { source, wildcard } of file.code.imports) {
        if (!wildcard) continue
        const inner = this.filesOf(file, source)
        const found = inner && this.findExport(inner, name, seen)
        if (found && found.kind !== 'unknown') return found
        if (!inner && catalogueOf(file.language).knows(`${source}.${name}`))
          outside ??= this.external(file, `${source}.${name}`)
      }
    }
    return outside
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
    for (const file of this.program.files) {
      if (file.code.family !== family) continue
      for (const [name, id] of file.code.names) {
        const value = file.value(id)
        if (value.kind !== 'variable' || file.variable(value.index).form !== 'import')
          append(index, name, file)
      }
    }
    return index
  }

  /** What a name means in a file that does not declare it. */
  global(file: SourceFile, name: string): Type {
    const catalogue = catalogueOf(file.language)
    const wildcards =
      file.code.family === 'javascript' ? [] : file.code.imports.filter((entry) => entry.wildcard)
    const declarers = this.neighboursDeclaring(file, name)
    const imported =
      file.language.flatNamespaces && declarers.length > 1
        ? this.importsOf(file).files.find((other) => declarers.includes(other))
        : undefined
    const declarer = imported ?? declarers[0]
    if (declarer) return this.program.typeOf(declarer, declarer.named(name) ?? 0)
    for (const { source } of wildcards) {
      const module = this.module(file, source)
      const found = module.kind === 'module' ? this.exportOf(module, name) : UNKNOWN
      if (found.kind !== 'unknown') return found
    }
    const source = wildcards.find((entry) => catalogue.knows(`${entry.source}.${name}`))?.source
    return this.external(file, source === undefined ? name : `${source}.${name}`)
  }
}
