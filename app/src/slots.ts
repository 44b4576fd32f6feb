interface Waiter {
  size: number
  admit(): void
}

/** A semaphore that serves in order of arrival, so that work which needs every slot is not starved. */
export class Slots {
  private free: number
  private readonly waiting = new Set<Waiter>()

  constructor(readonly total: number) {
    this.free = total
  }

  async run<Result>(
    work: () => Promise<Result>,
    { size = 1, signal }: { size?: number; signal?: AbortSignal } = {},
  ): Promise<Result> {
    await this.take(size, signal)
    try {
      return await work()
    } finally {
      this.free += size
      this.admitNext()
    }
  }

  private take(size: number, signal: AbortSignal | undefined): Promise<void> {
    signal?.throwIfAborted()
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.waiting.delete(waiter)
        reject(signal?.reason as Error)
        this.admitNext()
      }
      const waiter = {
        size,
        admit: (): void => {
          signal?.removeEventListener('abort', leave)
          resolve()
        },
      }
      signal?.addEventListener('abort', leave, { once: true })
      this.waiting.add(waiter)
      this.admitNext()
    })
  }

  private admitNext(): void {
    for (const waiter of this.waiting) {
      if (waiter.size > this.free) return
      this.free -= waiter.size
      this.waiting.delete(waiter)
      waiter.admit()
    }
  }
}
