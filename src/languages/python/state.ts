import type { Span } from '../../model/syntax.js'
import type { Lowering } from '../tree-sitter/lowering.js'

export interface State {
  docstrings: Span[]
  /** Set in the value of a class attribute, where the methods above it go by their bare names. */
  class: { name: string; methods: Set<string> } | undefined
}

export type PythonLowering = Lowering<State>
