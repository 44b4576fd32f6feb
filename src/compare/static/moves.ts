import { posix } from 'node:path'
import type { AnalysedFinding, AnalysedFunction } from '../../model/analysis.js'
import { holderOf, placeOf, type Comparison } from './comparison.js'

/**
 * Whether two like findings in different functions are one piece of code that was moved, extracted or
 * inlined, and not one fault mended and another added.
 */
export function mayHaveMoved(comparison: Comparison, base: AnalysedFinding, head: AnalysedFinding): boolean {
  const { functions, diff } = comparison
  const [from, to] = [holderOf(comparison, base, 'base'), holderOf(comparison, head, 'head')]
  const fromNow = from && functions.headOf(from)
  const toBefore = to && functions.baseOf(to)
  if (!fromNow) {
    const isInlined = toBefore && base.identity.callers?.some((caller) => liesIn(caller, toBefore))
    const staysInFile = diff.headPath(placeOf(base).path) === placeOf(head).path
    return (
      staysInFile || isInlined === true || JSON.stringify(base.evidence) === JSON.stringify(head.evidence)
    )
  }
  if (fromNow.shape === from.shape) return false
  // A function inside another is called by it, or through it.
  if (
    to &&
    (liesIn({ path: to.path, line: to.startLine }, fromNow) ||
      liesIn({ path: fromNow.path, line: fromNow.startLine }, to))
  )
    return true
  const { callers } = head.identity
  if (callers) {
    const isExtracted = callers.some(({ path, line }) => {
      const caller = functions.around('head', { path, startLine: line, endLine: line })
      const isNewStep =
        caller !== undefined && !functions.baseOf(caller) && areLinked(comparison, fromNow.path, path)
      return liesIn({ path, line }, fromNow) || (isNewStep && fromNow.codeLines < from.codeLines)
    })
    const isLifted = toBefore && base.identity.callers?.some((caller) => liesIn(caller, toBefore))
    return isExtracted || isLifted === true
  }
  if (toBefore) return fromNow.codeLines < from.codeLines && to.codeLines > toBefore.codeLines
  return areLinked(comparison, fromNow.path, placeOf(head).path)
}

function liesIn({ path, line }: { path: string; line: number }, fn: AnalysedFunction): boolean {
  return path === fn.path && line >= fn.startLine && line <= fn.endLine
}

/** Whether code in one file of head can call the other: as a neighbour, or by an import, an index file or a header. */
function areLinked({ head }: Comparison, caller: string, callee: string): boolean {
  const importsOf = (path: string) => head.imports.find((entry) => entry.path === path)?.files ?? []
  const needsNoImport = /\.(?:go|java|c|cc|cpp|cxx)$/.test(caller)
  if (caller === callee || (needsNoImport && posix.dirname(caller) === posix.dirname(callee))) return true
  const importers = head.imports.filter(({ files }) => files.includes(callee)).map(({ path }) => path)
  const ways = new Set([callee, ...importers, ...(needsNoImport ? importsOf(callee) : [])])
  return importsOf(caller).some((path) => ways.has(path))
}
