import { layerShortcut } from './layer-shortcut.js'
import { longDispatch } from './long-dispatch.js'
import { missingTests } from './missing-tests.js'
import type { Rule } from './rule.js'
import { similarFunction } from './similar-function.js'
import { unreachableCode } from './unreachable-code.js'
import { unusedPrivate } from './unused-private.js'
import { unusedVariable } from './unused-variable.js'

/** The rules that need only one revision. */
export const STATIC_RULES: readonly Rule[] = [
  similarFunction,
  longDispatch,
  unusedPrivate,
  unusedVariable,
  unreachableCode,
  layerShortcut,
  missingTests,
]
