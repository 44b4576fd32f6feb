import type { Report } from '../model/report.js'

export const NOTHING_CHECKED = 'none of the changed source was checked'

/** Whether source changed, and the gate passed without having looked at any of it. */
export function passedUnseen({ gate, diagnostics, files, benchmarks }: Report): boolean {
  const unchecked = new Set(diagnostics.flatMap((diagnostic) => diagnostic.unchecked ?? []))
  return (
    gate.status === 'passed' &&
    !gate.accepted &&
    unchecked.size > 0 &&
    !benchmarks.some(({ head }) => head) &&
    !files.some(({ path, metrics }) => 'cyclomatic' in metrics && !unchecked.has(path))
  )
}
