import { setFlagsFromString } from 'node:v8'

/**
 * V8 is tuned for long-lived servers. In a run of seconds its optimiser and collector take about as much processor
 * time as the work, on cores that the parsers need. This affects the whole process, so the library never calls it.
 */
export function tuneForShortRun(): void {
  const flags = [
    '--max-inlined-bytecode-size-cumulative=200',
    '--semi-space-growth-factor=16',
    '--heap-growing-percent=200',
    '--no-allocation-site-pretenuring',
  ]
  // An unknown flag is printed as an error, and later versions have dropped this one.
  if (process.versions.node.startsWith('20.')) flags.push('--interrupt-budget=500000')
  for (const flag of flags) setFlagsFromString(flag)
}
