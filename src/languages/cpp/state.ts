import type { Lowering } from '../tree-sitter/lowering.js'
import type { MacroHead } from './statement-macros.js'

export interface State {
  isInFunction: boolean
  /** In a namespace without a name, which no other file can see into. */
  isHidden: boolean
  /** Tells `ns::f` from `Class::f`. */
  namespaces: Set<string>
  macros: ReadonlyMap<string, string[]>
  heads: ReadonlyMap<number, MacroHead>
}

export type CppLowering = Lowering<State>
