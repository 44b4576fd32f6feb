import { causeOf } from '../assets/debugging.js'
import type { Fault } from '../model/analysis.js'
import { PacegateError } from '../model/errors.js'
import type { Diagnostic } from '../model/report.js'
import { append } from './maps.js'

/** Keeps a fault in Pacegate itself from costing more than the file or the rule that met it. */
export class Faults {
  readonly met: Fault[] = []

  constructor(private readonly recover?: () => void) {}

  attempt<Result>(where: Omit<Fault, 'cause'>, work: () => Result): Result | undefined {
    try {
      return work()
    } catch (error) {
      if (error instanceof PacegateError) throw error
      this.recover?.()
      this.met.push({ ...where, cause: causeOf(error) })
      return undefined
    }
  }
}

/** One diagnostic for each file and cause, however many rules met it. */
export function describeFaults(faults: Fault[]): Diagnostic[] {
  const groups = new Map<string, Fault[]>()
  for (const fault of faults) append(groups, `${fault.path ?? ''}\0${fault.cause}`, fault)
  return [...groups.values()].map((group) => {
    const { path, cause } = group[0] as Fault
    const lost = [...new Set(group.map(({ part }) => part))].join(', ')
    const message = `Not analysed for ${lost}, because of a fault in Pacegate: ${cause}`
    return path === undefined ? { message } : { path, message }
  })
}
