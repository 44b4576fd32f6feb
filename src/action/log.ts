import * as core from '@actions/core'
import type { Annotation } from '../github/annotations.js'
import type { Problem } from '../github/failures.js'
import type { ProgressListener } from '../model/progress.js'

/** The runner shows ten annotations of each level for a step. One error is kept for the verdict. */
const MAX_ANNOTATIONS = { error: 9, warning: 10 }

function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, ' ')
}

/** The runner obeys a line that starts with `::` or holds `##[`, and the text may be a repository's. */
export function log(text: string): void {
  core.info(
    printable(text)
      .replace(/^(\s*):(?=:)/gm, '$1: ')
      .replaceAll('##[', '## ['),
  )
}

export function logProgress(): ProgressListener {
  let current = ''
  return ({ task }) => {
    if (task !== current) log(`${task}…`)
    current = task
  }
}

export function logProblem({ level, message }: Problem): void {
  core[level](printable(message), { title: 'Pacegate' })
}

/** `warningsShown` is how many the step has logged already. */
export function annotate(annotations: Annotation[], warningsShown: number): void {
  const shown = { error: 0, warning: warningsShown }
  for (const { severity, path, startLine, endLine, title, message } of annotations) {
    if (shown[severity]++ >= MAX_ANNOTATIONS[severity]) continue
    core[severity](printable(message), { title: printable(title), file: path, startLine, endLine })
  }
}

export function failStep(message: string): void {
  core.setFailed(printable(message))
}
