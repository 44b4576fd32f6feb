/** A failure the user can mend. Entry points print the cause and the remedy, never a stack trace. */
export class PacegateError extends Error {
  override readonly name = 'PacegateError'

  constructor(
    message: string,
    readonly remedy: string,
    options?: ErrorOptions,
  ) {
    super(message, options)
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
