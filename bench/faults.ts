import { prepareSweep, SOUND_OUTCOME } from '../test/action/fault-sweep.js'
import { FAULTS } from '../test/support/fake-github/faults.js'

const AT_ONCE = 8

/**
 * Runs the built action with every kind of fault at every request of a run, each followed by a clean re-run.
 * An argument limits it to the requests whose path holds that text.
 */
export default async function ([only = '']: string[]): Promise<void> {
  const { requests, trial } = await prepareSweep()
  const services = [...new Set(requests.map(({ service }) => service))]
  console.table(
    services.map((service) => ({
      service,
      requests: requests.filter((each) => each.service === service).length,
    })),
  )

  const rows = Object.keys(FAULTS).map((fault) => ({ fault, trials: 0, sound: 0 }))
  const waiting = rows
    .flatMap((row) => requests.map((request, position) => ({ row, request, position })))
    .filter(({ request }) => request.path.includes(only))
    .values()
  const work = async () => {
    for (const { row, request, position } of waiting) {
      const outcome = JSON.stringify(await trial(position, FAULTS[row.fault]).catch(String))
      row.trials++
      if (outcome === JSON.stringify(SOUND_OUTCOME)) row.sound++
      else console.error(`${row.fault} at ${request.method} ${request.path}: ${outcome}`)
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, work))
  console.table(rows)
  if (rows.some(({ trials, sound }) => sound < trials)) process.exitCode = 1
}
