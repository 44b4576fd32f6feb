import { readdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { setOutput } from '@actions/core'
import { BASELINE_FILE } from '../github/baseline-artifact.js'
import { codeScanningLog } from '../github/code-scanning.js'
import { publish, type PublishOptions } from '../github/publish.js'
import { messageOf } from '../model/errors.js'
import { writeOutputs } from '../pipeline/outputs.js'
import type { RunResult } from '../pipeline/result.js'
import { conclude } from './conclude.js'
import type { Job } from './job.js'
import { log } from './log.js'
import { uploadReport } from './uploads.js'

function isDefaultBranch({ payload, eventName }: Job, ref: string): boolean {
  const name = payload.repository?.default_branch
  return name === undefined ? eventName === 'schedule' : ref === `refs/heads/${name}`
}

/** Takes a result everywhere it should go. Without a target, nothing is posted. */
export async function deliver(job: Job, result: RunResult, target?: PublishOptions['target']): Promise<void> {
  const { repository, category, inputs, outDir } = job
  const { report, changes } = result
  const readSource = (path: string): Promise<string | undefined> => result.readSource(path)
  const branch = target && 'ref' in target ? target.ref : undefined
  const onDefaultBranch = branch !== undefined && isDefaultBranch(job, branch)
  // Code Scanning shows a branch's alerts on its pull requests too, and this run does not know their gate.
  const mayBlock = inputs.gate && (branch === undefined || onDefaultBranch)
  const { sarif } = inputs.channels
  await writeOutputs(result, outDir).catch((error: unknown) => {
    job.problems.push({ level: 'warning', message: `Could not write all report files: ${messageOf(error)}` })
  })
  // The file is meant for an upload step, so it must be the log that this run would upload.
  const sarifPath = join(outDir, 'report.sarif')
  await writeFile(
    sarifPath,
    JSON.stringify(await codeScanningLog(report, { category, readSource, mayBlock })),
  )
  setOutput('report-path', join(outDir, 'report.json'))
  setOutput('sarif-path', sarifPath)
  setOutput('html-path', join(outDir, 'report.html'))

  const files = (await readdir(outDir))
    .filter((name) => name !== BASELINE_FILE)
    .map((name) => join(outDir, name))
  const reportUrl = await uploadReport(job, files)
  const published =
    target &&
    (await publish({
      repository,
      category,
      report,
      target,
      changes,
      readSource,
      reportUrl,
      mayBlock,
      channels: { ...inputs.channels, sarif: sarif === 'default-branch' ? onDefaultBranch : sarif },
    }))
  job.problems.push(...(published?.problems ?? []))
  if (published?.outdated)
    log('The pull request has a newer head, so the results of this run are not posted.')
  await conclude(job, report, { reportUrl, commented: published?.commented })
}
