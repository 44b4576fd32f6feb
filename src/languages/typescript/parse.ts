import { runInNewContext } from 'node:vm'
import { LIMITS, RUNAWAY_SECONDS, runawayError } from '../extract/limits.js'
import { ts, type TS } from './compiler.js'
import { parseInLinks } from './else-if.js'
import { withBareNodes } from './nodes.js'

/** A timer costs a thread, so only a text long enough to be slow without backtracking gets one. */
const TIMED_LENGTH = 100_000

export function unlessRunaway<Result>(work: () => Result, seconds = RUNAWAY_SECONDS): Result {
  try {
    return runInNewContext('work()', { work }, { timeout: seconds * 1000 }) as Result
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? runawayError() : error
  }
}

export function parse(text: string, kind: TS.ScriptKind): TS.SourceFile {
  try {
    return parseAsWritten(text, kind)
  } catch (error) {
    if ((error as Error).name !== 'RangeError') throw error
    return parseInLinks(text, (links) => parseAsWritten(links, kind))
  }
}

function parseAsWritten(text: string, kind: TS.ScriptKind): TS.SourceFile {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone }
  const work = () => ts.createSourceFile('source', text, options, false, kind)
  try {
    return withBareNodes(LIMITS.tokensTried * Math.max(text.length, TIMED_LENGTH), () =>
      text.length > TIMED_LENGTH ? unlessRunaway(work) : work(),
    )
  } catch (error) {
    // The parser forgets what it has tried only at the end of a file.
    ts.createSourceFile('source', '', options)
    throw error
  }
}
