// How long a scan goes on after a signal, at moments spread over its whole length.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { distFile } from '../test/support/dist.js'
import { timedRun } from './support/timed-run.js'

export const usage = 'CLONE'

const MOMENTS = 10

export default async function ([clone]: string[]) {
  const [args, cwd] = [[distFile('cli.js'), 'scan', '--no-cache'], resolve(clone)]
  const { seconds } = timedRun({ args, cwd })
  const rows = []
  for (let moment = 0; moment < MOMENTS; moment++) {
    const signal = moment % 2 ? 'SIGTERM' : 'SIGINT'
    const child = spawn(process.execPath, args, { cwd, stdio: 'ignore' })
    const ended = once(child, 'exit')
    const after = (seconds * (moment + 0.2)) / MOMENTS
    await sleep(1000 * after)
    const sent = performance.now()
    const wasRunning = child.kill(signal)
    await ended
    const milliseconds = wasRunning ? Math.round(performance.now() - sent) : 'it had finished'
    rows.push({ signal, 'sent after, s': Number(after.toFixed(1)), 'ended after, ms': milliseconds })
  }
  console.table(rows)
}
