import type { AnalysedFunction } from '../model/analysis.js'
import { isAddedLine, type FileChange, type Hunk } from '../model/change.js'
import type { LineProfile } from '../model/report.js'
import { rankOf } from '../profiler/growth/classes.js'

export interface Place {
  path: string
  line: number
}

export interface Blame {
  /** A changed line where one explains the regression; otherwise the line that does the extra work. */
  place: Place
  /** The line of head that does the most extra work, and its counterpart in base. */
  heavy: LineProfile
  before: LineProfile | undefined
  /** The part of all added time that `heavy` accounts for. */
  addedShare: number
}

interface Evidence {
  base: LineProfile[]
  head: LineProfile[]
  changes: FileChange[]
  functions: AnalysedFunction[]
}

/** A changed line with this much of the heaviest line's extra time explains the regression as well. */
const TELLING_SHARE = 0.25

const timeOf = (line: LineProfile) => line.nanoseconds ?? 0

function inHead({ headStart, headLines }: Hunk, line: number): boolean {
  return line >= headStart && line < headStart + headLines
}

/** The lines of base that a line of head was, or took the place of. */
function counterparts({ path, line }: Place, { base, changes }: Evidence): LineProfile[] {
  const { basePath = path, hunks = [] } = changes.find((change) => change.path === path) ?? {}
  const inFile = base.filter((known) => known.path === basePath)
  const hunk = hunks.find((candidate) => inHead(candidate, line))
  if (hunk)
    return inFile.filter(
      (known) => known.line >= hunk.baseStart && known.line < hunk.baseStart + hunk.baseLines,
    )
  const shift = hunks
    .filter(({ headStart }) => headStart < line)
    .reduce((sum, { baseLines, headLines }) => sum + baseLines - headLines, 0)
  return inFile.filter((known) => known.line === line + shift)
}

function heaviest(lines: LineProfile[]): LineProfile | undefined {
  return lines.toSorted((a, b) => timeOf(b) - timeOf(a))[0]
}

/** Within a hunk, lines cannot be matched one to one, so the time that it took before is shared out. */
function addedTime(line: LineProfile, evidence: Evidence): number {
  const hunk = evidence.changes
    .find(({ path }) => path === line.path)
    ?.hunks.find((one) => inHead(one, line.line))
  const peers = hunk
    ? evidence.head.filter((peer) => peer.path === line.path && inHead(hunk, peer.line))
    : [line]
  const total = (lines: LineProfile[]) => lines.reduce((sum, one) => sum + timeOf(one), 0)
  return timeOf(line) - (total(counterparts(line, evidence)) * timeOf(line)) / (total(peers) || 1)
}

/** A change that made an unchanged line slow: in the same function if there is one, else in any that ran. */
function changeBehind(heavy: LineProfile, { head, changes, functions }: Evidence): Place | undefined {
  const holds = ({ path, startLine, endLine }: AnalysedFunction, place: Place) =>
    path === place.path && place.line >= startLine && place.line <= endLine
  const ranFiles = new Set(head.map(({ path }) => path))
  const candidates = changes
    .filter(({ path }) => ranFiles.has(path))
    .flatMap(({ path, hunks }) =>
      hunks.flatMap((hunk) => {
        // pacegate-ignore quadratic-scan: only the few files that one benchmark ran
        const ran = head.filter((line) => line.path === path && inHead(hunk, line.line))
        return ran.length > 0 ? ran : [{ path, line: Math.max(1, hunk.headStart), hits: 0, growth: null }]
      }),
    )
  const scored = candidates.flatMap((candidate) => {
    const around = functions.filter((known) => holds(known, candidate))
    const ran = around.length === 0 || head.some((line) => around.some((known) => holds(known, line)))
    const closeness = Number(around.some((known) => holds(known, heavy)))
    const distance = candidate.path === heavy.path ? Math.abs(candidate.line - heavy.line) : 1e9
    return ran ? [{ candidate, closeness, distance }] : []
  })
  return scored.sort(
    (a, b) => b.closeness - a.closeness || b.candidate.hits - a.candidate.hits || a.distance - b.distance,
  )[0]?.candidate
}

/** Finds the line that explains a regression. For `growth`, lines whose work grows fastest come first. */
export function blame(evidence: Evidence, kind: 'latency' | 'growth'): Blame | undefined {
  const ranked = evidence.head
    // pacegate-ignore quadratic-scan: only the lines that one benchmark ran
    .map((line) => ({ line, added: addedTime(line, evidence) }))
    .sort((a, b) => b.added - a.added)
  const fastest = Math.max(...evidence.head.map(({ growth }) => rankOf(growth)))
  const growsFaster =
    kind === 'growth' && fastest > Math.max(...evidence.base.map(({ growth }) => rankOf(growth)))
  const suspects = growsFaster ? ranked.filter(({ line }) => rankOf(line.growth) === fastest) : ranked
  const [worst] = suspects
  if (!worst) return undefined
  const isChanged = ({ path, line }: Place) =>
    evidence.changes.some((change) => change.path === path && isAddedLine(change, line))
  const changed = suspects.find(
    ({ line, added }) => isChanged(line) && (growsFaster || added >= TELLING_SHARE * worst.added),
  )
  const { line: heavy, added } = changed ?? worst
  const allAdded = ranked.reduce((sum, one) => sum + Math.max(0, one.added), 0)
  return {
    place: changed ? heavy : (changeBehind(heavy, evidence) ?? heavy),
    heavy,
    before: heaviest(counterparts(heavy, evidence)),
    addedShare: allAdded > 0 ? Math.max(0, added) / allAdded : 0,
  }
}
