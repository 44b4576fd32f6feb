import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { constants } from 'node:os'
import { INTERRUPTS } from './interrupts.js'

/** Without it, Node reserves about 10 GB of addresses for each WebAssembly module, however little it uses. */
export const SMALL_RESERVATIONS = '--disable-wasm-trap-handler'

/** Whether `ulimit -v` is in force. Only Linux enforces it. */
export function isAddressSpaceCapped(): boolean {
  try {
    return /^Max address space +\d/m.test(readFileSync('/proc/self/limits', 'latin1'))
  } catch {
    return false
  }
}

/** Under a cap, runs this program again with a flag that Node takes only at its start. True when it has done so. */
export async function rerunIfCapped(): Promise<boolean> {
  const { execPath, execArgv, argv, allowedNodeEnvironmentFlags } = process
  const canHelp = !execArgv.includes(SMALL_RESERVATIONS) && isAddressSpaceCapped()
  if (!canHelp || !allowedNodeEnvironmentFlags.has(SMALL_RESERVATIONS)) return false
  const child = spawn(execPath, [SMALL_RESERVATIONS, ...execArgv, ...argv.slice(1)], { stdio: 'inherit' })
  for (const name of INTERRUPTS) process.on(name, () => child.kill(name))
  const [code, signal] = (await once(child, 'exit')) as [number, null] | [null, NodeJS.Signals]
  process.exitCode = code ?? 128 + constants.signals[signal]
  return true
}
