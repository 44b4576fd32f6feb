import type { AnalysedFunction, Analysis } from '../model/analysis.js'
import type { FunctionTarget } from '../model/config.js'
import type { Measurement } from '../model/report.js'
import { classNamed } from './growth/classes.js'

export function findFunctions(analysis: Analysis, { path, symbol }: FunctionTarget): AnalysedFunction[] {
  const wanted = `.${symbol.replace(/\(.*/, '').replaceAll('::', '.')}`
  const inFile = analysis.functions.filter((known) => known.path === path)
  const nameOf = ({ name }: AnalysedFunction) => `.${name.replaceAll('::', '.')}`
  const exact = inFile.filter((known) => nameOf(known) === wanted)
  return exact.length > 0
    ? exact
    : inFile.filter((known) => nameOf(known).endsWith(wanted) || wanted.endsWith(nameOf(known)))
}

/** Puts the estimate from the source beside the measured class. Returns a remark when the two disagree. */
export function addStaticEstimate(
  measurement: Measurement,
  analysis: Analysis,
  target: FunctionTarget,
): string | undefined {
  const [known, overload] = findFunctions(analysis, target)
  if (!known?.growth || overload) return undefined
  measurement.growth.static = known.growth
  const measured = classNamed(measurement.growth.class)
  if (!measured || !known.cost) return undefined
  const degree = Math.min(4, Math.max(0, ...known.cost.map(({ factors }) => factors.length)))
  if (Math.abs(measured.degree - degree) < 1) return undefined
  const cause =
    measured.degree > degree
      ? 'some of the work is hidden from static analysis'
      : 'these inputs may not reach the worst case'
  return `The source suggests ${known.growth}, but ${measured.name} was measured: ${cause}.`
}
