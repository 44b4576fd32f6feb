export type FaultKind =
  /** A compiler or interpreter is not installed. */
  | 'toolchain'
  /** The function or its file does not exist. On base, this makes the benchmark `new`. */
  | 'missing'
  | 'build'
  | 'threw'
  | 'timeout'
  | 'exited'
  | 'output'
  | 'memory'

/** Stops one benchmark; the others go on. The message gives the cause and, where there is one, the remedy. */
export class BenchmarkFault extends Error {
  override readonly name = 'BenchmarkFault'

  constructor(
    readonly kind: FaultKind,
    message: string,
  ) {
    super(message)
  }
}
