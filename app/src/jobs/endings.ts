// The ways in which a job ends early. Any other error is tried again.

/** Another attempt would end the same way. The texts are shown on the check run. */
export class FinalFailure extends Error {
  constructor(
    message: string,
    readonly remedy: string,
  ) {
    super(message)
  }
}

/** Nobody needs the result any more. The message is shown on the check run. */
export class Superseded extends Error {}

/** The app may no longer use the repository, so there is nowhere to report to. */
export class NoAccess extends Error {}

/** The job goes back into the queue, and the attempt does not count. */
export class Postponed extends Error {
  constructor(
    message: string,
    readonly retryInMs: number,
  ) {
    super(message)
  }
}

/** True when the job was stopped from outside, and nothing in it went wrong. */
export function isInterruption(error: unknown): boolean {
  return [Superseded, NoAccess, Postponed].some((kind) => error instanceof kind)
}
