import type { Config } from '../../model/config.js'
import type { FileFacts, Site, ValueId } from '../../model/facts.js'
import { roleOf } from '../file-role.js'
import { Calls } from './calls.js'
import { Classes } from './classes.js'
import { Evaluator } from './evaluator.js'
import { Libraries } from './libraries.js'
import { Modules } from './modules.js'
import { Parameters } from './parameters.js'
import { SourceFile, type FunctionRef } from './source-file.js'
import type { Type } from './types.js'

/** A whole repository, linked on demand: nothing is resolved until a rule asks. */
export class Program {
  /** The files that have code, by path. */
  readonly files: SourceFile[] = []
  readonly modules: Modules
  readonly classes = new Classes(this)
  readonly libraries = new Libraries(this)
  readonly calls = new Calls(this)
  readonly parameters = new Parameters(this)
  private readonly evaluator = new Evaluator(this)
  private readonly services = new Map<unknown, unknown>()

  constructor(
    facts: ReadonlyMap<string, FileFacts>,
    readonly config: Config,
    generated?: ReadonlySet<string>,
  ) {
    for (const [path, file] of facts) {
      if (file.code)
        this.files.push(
          new SourceFile(path, roleOf(path, file, generated?.has(path) ?? false), file, file.code),
        )
    }
    this.modules = new Modules(this, facts)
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
    return this.modules.importsOf(file).files
  }

  /** The one instance, for this program, of an analysis that several rules share. */
  shared<Service>(Analysis: new (program: Program) => Service): Service {
    if (!this.services.has(Analysis)) this.services.set(Analysis, new Analysis(this))
    return this.services.get(Analysis) as Service
  }
}
