import type { Config } from '../../model/config.js'
import type { FileFacts, Site, ValueId } from '../../model/facts.js'
import { roleOf } from '../file-role.js'
import { Calls } from './calls.js'
import { Classes } from './classes.js'
import { Evaluator } from './evaluator.js'
import { ImportResolver } from './imports.js'
import { Libraries } from './libraries.js'
import { Modules } from './modules.js'
import { Parameters } from './parameters.js'
import { SourceFile, type FunctionRef } from './source-file.js'
import type { Type } from './types.js'

/** A whole repository, linked on demand: nothing is resolved until a rule asks. */
export class Program {
  readonly modules = new Modules(this)
  readonly classes = new Classes(this)
  readonly libraries = new Libraries(this)
  readonly calls = new Calls(this)
  readonly parameters = new Parameters(this)
  private readonly evaluator = new Evaluator(this)
  private readonly services = new Map<unknown, unknown>()

  private constructor(
    /** The files that have code, in the order of their paths. */
    readonly files: SourceFile[],
    readonly config: Config,
    readonly imports: ImportResolver,
    /**
     * The same program without the types that parameters get from their callers. Those are inferred in it,
     * so that they cannot feed on each other, and no answer depends on which question came first.
     */
    readonly declared?: Program,
  ) {}

  static link(
    facts: ReadonlyMap<string, FileFacts>,
    config: Config,
    generated?: ReadonlySet<string>,
  ): Program {
    const files = [...facts].flatMap(([path, file]) =>
      file.code
        ? new SourceFile(path, roleOf(path, file, generated?.has(path) ?? false), file, file.code)
        : [],
    )
    const imports = new ImportResolver(files, facts)
    return new Program(files, config, imports, new Program(files, config, imports))
  }

  typeOf(file: SourceFile, value: ValueId): Type {
    return this.evaluator.typeOf(file, value)
  }

  /** The project's functions that a site may run: those of a call, or the getter of a property. */
  calleesOf(file: SourceFile, site: Site): FunctionRef[] {
    if (site.kind === 'call') return this.calls.resolve(file, site.value).functions
    return site.kind === 'read' ? this.calls.gettersOf(file, site.value) : []
  }

  /** The project's files that a file imports. */
  importsOf(file: SourceFile): SourceFile[] {
    return this.imports.of(file).files
  }

  /** The one instance, for this program, of an analysis that several rules share. */
  shared<Service>(Analysis: new (program: Program) => Service): Service {
    if (!this.services.has(Analysis)) this.services.set(Analysis, new Analysis(this))
    return this.services.get(Analysis) as Service
  }
}
