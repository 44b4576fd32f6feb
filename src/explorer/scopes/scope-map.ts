/** The names in one TypeScript or JavaScript file. Numbers that point at an entry are indexes into these lists. */
export interface ScopeMap {
  /** Outermost first; entry 0 is the module. */
  scopes: Scope[]
  symbols: ScopeSymbol[]
  /** In source order. */
  references: Reference[]
}

export interface Scope {
  kind: 'module' | 'function' | 'class' | 'block' | 'loop' | 'catch' | 'type'
  name: string
  startLine: number
  endLine: number
  parent?: number
}

export interface ScopeSymbol {
  name: string
  /** `global` stands for every name that the file uses and does not declare. */
  kind: 'const' | 'let' | 'var' | 'parameter' | 'function' | 'class' | 'type' | 'enum' | 'import' | 'global'
  /** Absent for a global, as is `line`. */
  scope?: number
  line?: number
  /** The module that an import names. */
  from?: string
}

export interface Reference {
  symbol: number
  /** The innermost scope around it. */
  scope: number
  line: number
  /** Starts at 0, in UTF-16 units. */
  column: number
  /** `update` reads and writes, as `+=` does. */
  role: 'declare' | 'read' | 'write' | 'update'
  /** For a read: the references that may have given it its value. */
  reachedBy?: number[]
  /** For a write or declaration: the reads that its value is computed from. */
  fedBy?: number[]
}
