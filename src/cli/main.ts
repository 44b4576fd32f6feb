import { CommanderError } from 'commander'
import { rerunIfCapped } from '../assets/address-space.js'
import { causeOf } from '../assets/debugging.js'
import { tuneForShortRun } from '../assets/engine.js'
import { endOnInterrupt } from '../assets/interrupts.js'
import { PacegateError } from '../model/errors.js'
import { homeUrl } from '../model/tool.js'
import { printableLines } from '../render/terminal/text.js'
import { coloursOf } from './output.js'
import { createProgram } from './program.js'

const COULD_NOT_RUN = 2

function remedyFor(error: unknown): string {
  if (error instanceof PacegateError) return error.remedy
  if (error instanceof Error && 'syscall' in error)
    return 'Check that the path exists, that you may use it, and that the disk is not full.'
  return `This is a fault in Pacegate. Run again with PACEGATE_DEBUG=1 and report the output at ${homeUrl()}/issues`
}

function fail(error: unknown): void {
  const colours = coloursOf(process.stderr)
  const lines = [...printableLines(causeOf(error)), ...printableLines(remedyFor(error))]
  process.stderr.write(`${colours.red(colours.bold('error:'))} ${lines.join('\n       ')}\n`)
  process.exitCode = COULD_NOT_RUN
}

export async function main(): Promise<void> {
  if (await rerunIfCapped()) return
  tuneForShortRun()
  endOnInterrupt()
  // A reader such as `head` may leave early, which is no failure.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => error.code === 'EPIPE' || fail(error))
  // Node's own status for a crash is 1, which would read as a failed gate.
  process.on('uncaughtException', (error) => {
    fail(error)
    process.exit()
  })
  try {
    await createProgram().parseAsync()
  } catch (error) {
    if (!(error instanceof CommanderError)) fail(error)
    else if (error.exitCode !== 0) process.exitCode = COULD_NOT_RUN
  }
}
