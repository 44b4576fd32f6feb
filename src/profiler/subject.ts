import { BenchmarkFault } from './fault.js'
import type { Confinement } from './process/child.js'
import type { Launch, Mode, Program } from './runtimes/runtime.js'
import { Session } from './session.js'

export type SideName = 'base' | 'head'

/** A fault, and the side that it happened on. */
export class SideFault extends BenchmarkFault {
  constructor(
    readonly side: SideName,
    fault: BenchmarkFault,
  ) {
    super(fault.kind, fault.message)
  }
}

export async function onSide<T>(side: SideName, work: Promise<T>): Promise<T> {
  try {
    return await work
  } catch (error) {
    throw error instanceof BenchmarkFault && !(error instanceof SideFault)
      ? new SideFault(side, error)
      : error
  }
}

/** Like `Promise.all`, but nothing is left running, and head's fault outranks base's. */
export async function together<const T extends readonly unknown[]>(
  work: T,
): Promise<{ [K in keyof T]: Awaited<T[K]> }> {
  const errors = (await Promise.allSettled(work)).flatMap((outcome): unknown[] =>
    outcome.status === 'rejected' ? [outcome.reason] : [],
  )
  if (errors.length === 0) return Promise.all(work)
  throw errors.find((error) => !(error instanceof SideFault && error.side === 'base')) ?? errors[0]
}

/** One side of one benchmark, built and ready to start any number of times. */
export class Subject {
  private readonly launches = new Map<Mode, Promise<Launch | undefined>>()
  private readonly sessions = new Set<Session>()

  constructor(
    readonly side: SideName,
    private readonly program: Program,
    private readonly confinement: Confinement,
    readonly limits: { timeoutMs: number; warmUpMs: number },
  ) {}

  /** Builds what the mode needs, and says whether the runtime has it. */
  async supports(mode: Mode): Promise<boolean> {
    return (await this.launch(mode)) !== undefined
  }

  async open(mode: Mode): Promise<Session> {
    const launch = await this.launch(mode)
    if (!launch) throw new Error(`The runtime has no ${mode} mode`)
    const session = await onSide(this.side, Session.open(launch, this.confinement, this.limits.timeoutMs))
    this.sessions.add(session)
    return session
  }

  /** Ends every process that `open` started. */
  async closeAll(): Promise<void> {
    const open = [...this.sessions]
    this.sessions.clear()
    await Promise.all(open.map((session) => session.close()))
  }

  private launch(mode: Mode): Promise<Launch | undefined> {
    const launch = this.launches.get(mode) ?? onSide(this.side, this.program.launch(mode))
    this.launches.set(mode, launch)
    return launch
  }
}
