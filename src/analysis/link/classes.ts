import type { FieldFacts } from '../../model/facts.js'
import { append, entryOf } from '../memo.js'
import { declaredType, lookUp, simpleName } from './declared-types.js'
import type { Program } from './program.js'
import type { ClassRef, FunctionRef, SourceFile } from './source-file.js'
import { classOf, type RoleType, type Type } from './types.js'

const MOST_IMPLEMENTATIONS = 12

/** Inheritance: which class has a member, and which classes implement an interface. */
export class Classes {
  private readonly baseTypes = new Map<ClassRef, Type[]>()
  private readonly lineages = new Map<ClassRef, ClassRef[]>()
  private readonly roles = new Map<ClassRef, RoleType[]>()
  private readonly methodTables = new Map<ClassRef, Map<string, FunctionRef[]>>()
  private readonly declarations = new Map<ClassRef, ClassRef>()
  private byName?: Map<string, ClassRef[]>
  private byFunctionName?: Map<string, FunctionRef[]>

  constructor(private readonly program: Program) {}

  named(name: string): ClassRef[] {
    if (!this.byName) {
      this.byName = new Map()
      for (const file of this.program.files)
        for (const found of file.classes) append(this.byName, found.facts.name, found)
    }
    return this.byName.get(name) ?? []
  }

  /** The functions and methods of this name with a body, outside tests, in the language of `file`. */
  functionsNamed(file: SourceFile, name: string): FunctionRef[] {
    if (!this.byFunctionName) {
      this.byFunctionName = new Map()
      for (const { functions, role, code } of this.program.files) {
        if (role === 'test') continue
        for (const fn of functions)
          if (fn.facts.ownName && fn.facts.measures)
            append(this.byFunctionName, `${code.family} ${fn.facts.ownName}`, fn)
      }
    }
    return this.byFunctionName.get(`${file.code.family} ${name}`) ?? []
  }

  /** The class itself, for methods that are declared apart from it. */
  declarationOf(part: ClassRef): ClassRef {
    if (part.facts.form !== 'extension') return part
    return entryOf(
      this.declarations,
      part,
      () => classOf(lookUp(this.program, part.file, part.facts.name)) ?? part,
    )
  }

  ownerOf({ file, facts }: FunctionRef): ClassRef | undefined {
    const owner = file.classes[facts.class ?? -1]
    return owner && this.declarationOf(owner)
  }

  private basesOf(type: ClassRef): Type[] {
    if (!this.baseTypes.has(type)) {
      // Set first, so that a class that inherits from itself ends.
      this.baseTypes.set(type, [])
      this.baseTypes.set(
        type,
        type.facts.bases.map((base) => declaredType(this.program, type.file, base)),
      )
    }
    return this.baseTypes.get(type) ?? []
  }

  /** A class and the project's classes that it inherits from, the nearest first. */
  lineageOf(type: ClassRef): ClassRef[] {
    return entryOf(this.lineages, type, () => {
      const lineage = new Set([type])
      for (const next of lineage) {
        for (const base of this.basesOf(next)) if (base.kind === 'instance') lineage.add(base.class)
      }
      return [...lineage]
    })
  }

  /** The library roles that a class has by its bases or annotations. */
  rolesOf(type: ClassRef): RoleType[] {
    return entryOf(this.roles, type, () =>
      this.lineageOf(type).flatMap((owner) => {
        const annotations =
          owner.facts.form === 'interface'
            ? owner.facts.annotations.map(({ name }) => lookUp(this.program, owner.file, name))
            : []
        return [...this.basesOf(owner), ...annotations].flatMap((base) => {
          if (base.kind !== 'role') return []
          return {
            ...base,
            name: undefined,
            model: base.role === base.library.roles.model ? type : base.model,
          }
        })
      }),
    )
  }

  /** The names of the types that a class has or inherits from, known or not. */
  typeNamesOf(type: ClassRef): string[] {
    return this.lineageOf(type).flatMap(({ facts }) => [facts.name, ...facts.bases.map(simpleName)])
  }

  private methodTableOf(type: ClassRef): Map<string, FunctionRef[]> {
    return entryOf(this.methodTables, type, () => {
      const table = new Map<string, FunctionRef[]>()
      const extensions = this.named(type.facts.name).filter(
        (part) => part !== type && this.declarationOf(part) === type,
      )
      for (const { file, facts } of [type, ...extensions]) {
        for (const method of facts.methods)
          append(table, file.function(method).facts.ownName ?? '', file.function(method))
      }
      return table
    })
  }

  /** The overloads of a method in the nearest class that has it. */
  methodsOf(type: ClassRef, name: string, skipOwn = false): FunctionRef[] {
    for (const owner of this.lineageOf(type).slice(skipOwn ? 1 : 0)) {
      const methods = this.methodTableOf(owner).get(name)
      if (methods) return methods
    }
    return []
  }

  constructorsOf(type: ClassRef): FunctionRef[] {
    for (const owner of this.lineageOf(type)) {
      const found = [...this.methodTableOf(owner).values()]
        .flat()
        .filter(({ facts }) => facts.modifiers.includes('constructor'))
      if (found.length > 0) return found
    }
    return []
  }

  fieldOf(type: ClassRef, name: string): [owner: ClassRef, field: FieldFacts] | undefined {
    for (const owner of this.lineageOf(type)) {
      const field = owner.facts.fields.find((candidate) => candidate.name === name)
      if (field) return [owner, field]
    }
    return undefined
  }

  /** What subclasses, or types of the same shape, do for a method that `type` only declares. */
  implementationsOf(type: ClassRef, name: string): FunctionRef[] {
    const isStructural = type.facts.form === 'interface' && type.file.language.structuralInterfaces
    const required = isStructural ? [...this.methodTableOf(type).keys()] : []
    const found = this.functionsNamed(type.file, name).filter((method) => {
      const owner = this.ownerOf(method)
      if (!owner || owner === type || method.file.role === 'generated') return false
      return isStructural
        ? required.every((other) => this.methodsOf(owner, other).length > 0)
        : this.lineageOf(owner).includes(type)
    })
    return found.length > MOST_IMPLEMENTATIONS ? [] : found
  }
}
