import { messageOf } from '../model/errors.js'

/** The message of an error that nobody expected, or its whole stack for someone who is debugging. */
export function causeOf(error: unknown): string {
  return (process.env.PACEGATE_DEBUG && error instanceof Error && error.stack) || messageOf(error)
}
