import { randomBytes } from 'node:crypto'
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { BASELINE_FILE, baselineName } from '../github/baseline-artifact.js'
import { LEG_FILE, reportName, type Leg } from '../github/report-artifact.js'
import { messageOf } from '../model/errors.js'
import type { Job } from './job.js'
import { log } from './log.js'

/** The hosts on which @actions/artifact agrees to work. */
const ARTIFACT_HOSTS = /^github\.com$|\.ghe\.com$|\.localhost$/i

function hasArtifactService({ repository }: Job): boolean {
  const { ACTIONS_RUNTIME_TOKEN, ACTIONS_RESULTS_URL } = process.env
  return (
    !!ACTIONS_RUNTIME_TOKEN && !!ACTIONS_RESULTS_URL && ARTIFACT_HOSTS.test(new URL(repository.url).hostname)
  )
}

function isNameTaken(error: unknown): boolean {
  return messageOf(error).includes('(409)')
}

async function upload({ outDir }: Job, name: string, files: string[]): Promise<number | undefined> {
  const { default: client } = await import('@actions/artifact')
  return (await unlessAbandoned(client.uploadArtifact(name, files, outDir))).id
}

/** The artifact client never settles when an answer is cut short, which would end the process before the gate. */
function unlessAbandoned<Result>(work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abandon = () => reject(new Error('the connection ended in the middle of an answer'))
    process.once('beforeExit', abandon)
    void work.then(resolve, reject).finally(() => process.off('beforeExit', abandon))
  })
}

export async function uploadBaseline(job: Job, baseline: Uint8Array): Promise<void> {
  if (!hasArtifactService(job)) {
    const message = 'This GitHub has no artifact service, so pull requests rebuild their baseline from git.'
    job.problems.push({ level: 'notice', message })
    return
  }
  try {
    const file = join(job.outDir, BASELINE_FILE)
    await writeFile(file, baseline)
    await upload(job, baselineName(job.category, job.sha), [file])
  } catch (error) {
    if (isNameTaken(error)) {
      log('This run has already stored the baseline.')
    } else {
      const message = `Could not store the baseline, so pull requests will rebuild it from git: ${messageOf(error)}`
      job.problems.push({ level: 'warning', message })
    }
  }
}

function legOf({ category, inputs: { gate, channels } }: Job): Leg {
  return {
    category: category ?? null,
    ...(!gate && { gate }),
    ...(channels.sarif === 'default-branch' && { uploadSarif: channels.sarif }),
  }
}

/** Attaches the report files to the run, and returns their address. */
export async function uploadReport(job: Job, files: string[]): Promise<string | undefined> {
  if (!job.inputs.uploadReport) return undefined
  if (!hasArtifactService(job)) {
    log('This GitHub has no artifact service, so the report is not attached to the run.')
    return undefined
  }
  try {
    const leg = join(job.outDir, LEG_FILE)
    await writeFile(leg, JSON.stringify(legOf(job)))
    const name = reportName(job.category, job.attempt)
    const id = await upload(job, name, [...files, leg]).catch((error: unknown) => {
      if (!isNameTaken(error)) throw error
      const message =
        'Another job of this run has the same `category`, so they share one summary. Give each its own.'
      job.problems.push({ level: 'notice', message })
      return upload(job, `${name}.${randomBytes(4).toString('hex')}`, [...files, leg])
    })
    return id === undefined ? job.runUrl : `${job.runUrl}/artifacts/${id}`
  } catch (error) {
    job.problems.push({
      level: 'warning',
      message: `Could not attach the report to the run: ${messageOf(error)}`,
    })
    return undefined
  }
}
