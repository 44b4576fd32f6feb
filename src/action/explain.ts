import { messageOf, PacegateError } from '../model/errors.js'
import { homeUrl } from '../model/tool.js'

export function explain(error: unknown): { message: string; remedy: string } {
  if (error instanceof PacegateError) return { message: error.message, remedy: error.remedy }
  return {
    message: `Unexpected error: ${messageOf(error)}`,
    remedy: `Run the job again with debug logging, and report the log at ${homeUrl()}/issues.`,
  }
}
