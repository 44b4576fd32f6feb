import type { Lowering } from '../tree-sitter/lowering.js'

export interface State {
  /** The named results of the function being lowered, which a bare `return` gives. */
  results: string[]
}

export type GoLowering = Lowering<State>
