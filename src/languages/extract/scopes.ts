import type { ValueId, Variable } from '../../model/facts.js'
import type { Span } from '../../model/syntax.js'
import type { Recorder } from './recorder.js'

/** A variable while its file is being walked. */
export interface Binding {
  index: number
  variable: Variable
  /** The function scope that declares it. */
  home: Scope
  lastWrite?: number
  /** The value that a use has now. */
  current?: ValueId
  secondReadAt?: number
  isCaptured?: true
}

export class Scope {
  readonly bindings = new Map<string, Binding>()
  readonly home: Scope
  /** The name that stands for the instance, and its value. */
  receiver?: [name: string, value: ValueId]

  constructor(
    readonly parent?: Scope,
    isFunction = false,
  ) {
    this.home = isFunction || !parent ? this : parent.home
  }
}

/** Resolves names to variables. */
export class Scopes {
  readonly top = new Scope()
  current = this.top

  constructor(private readonly recorder: Recorder) {}

  inScope<Result>(isFunction: boolean, record: () => Result): Result {
    const outer = this.current
    this.current = new Scope(outer, isFunction)
    const result = record()
    this.current = outer
    return result
  }

  /** What `record` declares is new, and takes the place of this scope's variables of the same names. */
  shadowing(record: () => void): void {
    const declared = this.inScope(false, () => {
      record()
      return this.current.bindings
    })
    for (const [name, binding] of declared) this.current.bindings.set(name, binding)
  }

  /** Gives the variable that the scope has already, if any. */
  declare(name: string, form: Variable['form'], span: Span, scope = this.current): Binding {
    const known = scope.bindings.get(name)
    if (known) return known
    const variable: Variable = {
      name,
      form,
      region: this.recorder.region,
      line: this.recorder.lineOf(span),
      reads: 0,
    }
    const binding = { index: this.recorder.facts.variables.push(variable) - 1, variable, home: scope.home }
    if (name !== '') scope.bindings.set(name, binding)
    return binding
  }

  find(name: string): Binding | ValueId | undefined {
    for (let scope: Scope | undefined = this.current; scope; scope = scope.parent) {
      const binding = scope.bindings.get(name)
      if (binding) return binding
      if (scope.receiver?.[0] === name) return scope.receiver[1]
    }
    return undefined
  }

  countRead(binding: Binding): void {
    if (++binding.variable.reads === 2) binding.secondReadAt = this.recorder.order
    if (binding.home !== this.current.home) binding.isCaptured = true
  }

  valueOf(binding: Binding): ValueId {
    const { index, lastWrite: write } = binding
    return (binding.current ??= this.recorder.table.add(
      write === undefined ? { kind: 'variable', index } : { kind: 'variable', index, write },
    ))
  }

  assign(binding: Binding, value: ValueId, span: Span, operator?: string): void {
    binding.lastWrite = this.recorder.write(this.valueOf(binding), value, span, operator)
    binding.current = undefined
  }
}
