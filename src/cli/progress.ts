import type { ProgressListener } from '../model/progress.js'
import { clip, printable } from '../render/terminal/text.js'

/** Quick runs stay silent. */
const QUIET_MS = 700
const REDRAW_MS = 100
const LOG_MS = 5000
const CLEAR_LINE = '\r\u001B[2K'

/** Progress on standard error: one line that is redrawn in a terminal, and an occasional line in a log. */
export function createProgress(): { onProgress: ProgressListener; stop: () => void } {
  const { stderr } = process
  const redraws = stderr.isTTY && process.env.TERM !== 'dumb'
  const started = performance.now()
  let shown: { task: string; at: number } | undefined
  return {
    onProgress({ task, done, total }) {
      const now = performance.now()
      if (now - started < QUIET_MS && !task.startsWith('Measuring')) return
      if (shown?.task === task && now - shown.at < (redraws ? REDRAW_MS : LOG_MS)) return
      shown = { task, at: now }
      const line = `${printable(task)}${total ? ` ${done ?? 0}/${total}` : ''}…`
      stderr.write(redraws ? CLEAR_LINE + clip(line, (stderr.columns || 80) - 1) : `${line}\n`)
    },
    stop() {
      if (redraws && shown) stderr.write(CLEAR_LINE)
    },
  }
}
