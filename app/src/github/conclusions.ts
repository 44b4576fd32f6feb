import type { Problem } from '../../../src/github/failures.js'
import type { Gate, Report } from '../../../src/model/report.js'
import { library } from '../library.js'
import type { Ending } from './check-runs.js'

const MAX_PROBLEM_LENGTH = 1000

const VERDICTS: Record<Gate['status'], Pick<Ending, 'conclusion' | 'title'>> = {
  passed: { conclusion: 'success', title: 'Passed' },
  failed: { conclusion: 'failure', title: 'Failed' },
  incomplete: { conclusion: 'neutral', title: 'Not everything could be judged' },
}

function listed(problems: Problem[]): Pick<Ending, 'text'> {
  const lines = problems.map(({ message }) => library.prose(library.clip(message, MAX_PROBLEM_LENGTH)))
  return lines.length > 0 ? { text: library.bullets(lines) } : {}
}

export function judged(report: Report, repositoryUrl: string, problems: Problem[]): Ending {
  const { status, accepted } = report.gate
  return {
    ...VERDICTS[status],
    ...(library.passedUnseen(report) && { title: `Passed, but ${library.NOTHING_CHECKED}` }),
    ...(accepted && { title: 'Passed, as accepted' }),
    summary: library.renderSummary(report, { repositoryUrl }),
    annotations: library.annotationsOf(report),
    ...listed(problems),
  }
}

export function failed(failure: Parameters<typeof library.renderFailure>[0], problems: Problem[]): Ending {
  const summary = library.renderFailure(failure)
  return { conclusion: 'failure', title: 'Could not run', summary, ...listed(problems) }
}

/** Not `skipped` or `neutral`: those would satisfy a required check on a commit that was never checked. */
export function superseded(reason: string): Ending {
  return { conclusion: 'cancelled', title: 'Superseded', summary: reason }
}
