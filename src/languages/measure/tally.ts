import type { Family } from '../../model/facts.js'
import type { Dispatch, Unreachable } from '../../model/measures.js'
import type { FunctionSyntax } from '../../model/syntax.js'
import type { SourceText } from '../source-text.js'
import type { TokenWriter } from './tokens.js'

/** What a function leaves for the one round it. */
export interface Measured {
  tokens: string
  cognitive: number
  /** The number of increments that grow with nesting. */
  structures: number
  /** Nested functions included. */
  decisions: number
}

/** What the walks of one file share. */
export interface FileWalk {
  source: SourceText
  family: Family
  tokens: TokenWriter
  measured: Map<FunctionSyntax, Measured>
  classes: number
  imports: number
}

/** The counts of one walk over a function's own body, or over the top of a file. */
export class Tally {
  decisions = 0
  cognitive = 0
  structures = 0
  depth = 0
  deepest = 0
  recurses = false
  /** Jumps that may leave the loop being walked: plain breaks, and those with a label. */
  breaks = 0
  labelledJumps = 0
  readonly nested: { measured: Measured; depth: number }[] = []
  readonly unreachable: Unreachable[] = []
  readonly dispatches: Dispatch[] = []
  readonly tokens: TokenWriter

  constructor(
    readonly file: FileWalk,
    readonly owner?: FunctionSyntax,
  ) {
    this.tokens = file.tokens
  }

  /** A break in the flow that costs more the deeper it lies. */
  addStructure(): void {
    this.cognitive += 1 + this.depth
    this.structures++
  }

  descend(): void {
    if (++this.depth > this.deepest) this.deepest = this.depth
  }

  ascend(): void {
    this.depth--
  }

  /** The totals with nested functions counted in, each `extraDepth` below the place where it stands. */
  withNested(extraDepth: number): Omit<Measured, 'tokens'> {
    let { cognitive, structures, decisions } = this
    if (this.recurses) cognitive++
    for (const { measured, depth } of this.nested) {
      cognitive += measured.cognitive + (depth + extraDepth) * measured.structures
      structures += measured.structures
      decisions += measured.decisions
    }
    return { cognitive, structures, decisions }
  }
}
