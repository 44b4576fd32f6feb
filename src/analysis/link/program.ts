import type { Config } from '../../model/config.js'
import type { FileFacts, Site, ValueId } from '../../model/facts.js'
import { Calls } from './calls.js'
import { Classes } from './classes.js'
import { Evaluator } from './evaluator.js'
import { ImportResolver } from './imports.js'
import { Ledger } from './ledger.js'
import { Libraries } from './libraries.js'
import { Modules } from './modules.js'
import { NameIndex } from './name-index.js'
import { Parameters } from './parameters.js'
import { sourceFilesOf, type FunctionRef, type SourceFile } from './source-file.js'
import type { Type } from './types.js'

/** A whole repository, linked on demand: nothing is resolved until a rule asks. */
export class Program {
  readonly modules = new Modules(this)
  readonly libraries = new Libraries(this)
  readonly classes: Classes
  readonly calls: Calls
  readonly parameters: Parameters
  private readonly evaluator: Evaluator
  private readonly services = new Map<unknown, unknown>()

  private constructor(
    /** The files that have code, in the order of their paths. To search them for one file's sake, use `names`. */
    readonly files: SourceFile[],
    readonly config: Config,
    readonly ledger: Ledger,
    readonly names: NameIndex,
    readonly imports: ImportResolver,
    /**
     * The same program without the types that parameters get from their callers. Those are inferred in it,
     * so that they cannot feed on each other.
     */
    readonly declared?: Program,
  ) {
    this.classes = new Classes(this)
    this.calls = new Calls(this)
    this.parameters = new Parameters(this)
    this.evaluator = new Evaluator(this)
  }

  static link(
    facts: ReadonlyMap<string, FileFacts>,
    config: Config,
    generated?: ReadonlySet<string>,
  ): Program {
    const files = sourceFilesOf(facts, generated)
    const ledger = new Ledger()
    const names = new NameIndex(files, ledger)
    const parts = [files, config, ledger, names, new ImportResolver(files, facts, ledger, names)] as const
    return new Program(...parts, new Program(...parts))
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
