/** The wall time that one benchmark may take, builds aside. */
export class Budget {
  private readonly start = performance.now()

  constructor(readonly totalMs: number) {}

  /** The fraction used so far; above 1 when overdrawn. */
  get used(): number {
    return (performance.now() - this.start) / this.totalMs
  }
}
