import { createContext, Script } from 'node:vm'
import { RUNAWAY_SECONDS, runawayError } from '../extract/limits.js'

const script = new Script('work()')
const context = createContext()

/** The compiler's parser backtracks and cannot be cancelled; only the engine can stop it. */
export function unlessRunaway<Result>(work: () => Result, seconds = RUNAWAY_SECONDS): Result {
  context.work = work
  try {
    return script.runInContext(context, { timeout: seconds * 1000 }) as Result
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? runawayError() : error
  } finally {
    context.work = undefined
  }
}
