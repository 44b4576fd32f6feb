import { PacegateError } from '../model/errors.js'

/** A request that is turned down, with the HTTP status that says why. */
export class Refusal extends PacegateError {
  constructor(
    readonly status: number,
    message: string,
    remedy: string,
  ) {
    super(message, remedy)
  }
}
