import type { Server } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Logger } from 'pino'
import type { Queue } from './queue/queue.js'

/** For interrupted jobs to go back into the queue. One that misses it is recovered as after a crash. */
const HAND_BACK_MS = 8000

interface Running {
  server: Server
  queue: Queue
  log: Logger
  graceMs: number
  /** Interrupts the running jobs. */
  stopping: AbortController
}

async function shutDown({ server, queue, log, graceMs, stopping }: Running): Promise<void> {
  log.info('Pacegate is stopping')
  const answered = new Promise((resolve) => server.close(resolve))
  const closeIdle = setInterval(() => server.closeIdleConnections(), 100)
  const ended = Promise.allSettled([answered, queue.drain()])
  await Promise.race([ended, sleep(graceMs)])
  stopping.abort()
  await Promise.race([ended.then(() => queue.close()), sleep(HAND_BACK_MS)])
  clearInterval(closeIdle)
  log.info('Pacegate has stopped')
}

/** Takes no new work, lets running jobs finish for a while, and hands the rest back to the queue. */
export function stopOnSignals(running: Running): void {
  let stopped: Promise<void> | undefined
  for (const signal of ['SIGTERM', 'SIGINT']) {
    // npm passes on a signal that the terminal has already sent, so a second one means nothing.
    process.on(signal, () => {
      stopped ??= shutDown(running).finally(() => process.exit(0))
    })
  }
}
