import { isWithin } from '../model/paths.js'
import type { Outcome } from './measure.js'
import type { Side } from './sides/checkout.js'

/** How a benchmark stands to a submodule. No import is followed into one, so `possible` is the usual answer. */
export type Reliance = 'named' | 'possible' | 'none'

export interface Submodule {
  path: string
  /** What code may call it. */
  names: string[]
  isMoved: boolean
}

/**
 * A run without a submodule that the change moves proves nothing, unless it shows a regression. Without one
 * that stays as it was, a run that works is sound, and one that fails is not the change's fault.
 */
export function unlessLacking(
  outcome: Outcome,
  sides: Side[],
  uses: (Submodule & { reliance: Reliance })[],
  notes: Set<string>,
): Outcome {
  const didNotCompare = outcome.verdict === 'failed' || outcome.verdict === 'new' || outcome.unjudged
  for (const { path, cause } of sides.flatMap(({ missing = [] }) => missing)) {
    const use = uses.find((submodule) => isWithin(path, submodule.path))
    if (!use || use.reliance === 'none') continue
    if (use.isMoved ? outcome.verdict !== 'regressed' : didNotCompare && use.reliance === 'named')
      return { verdict: 'skipped', unjudged: true, reason: cause }
    if (use.isMoved || didNotCompare) notes.add(`It ran without a submodule: ${cause}`)
  }
  return outcome
}
