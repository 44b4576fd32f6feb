import { FakeGitHub } from '../support/fake-github/index.js'
import type { Fault } from '../support/fake-github/types.js'
import { Project } from './project.js'
import { BATCHED, PER_ITEM } from './sources.js'

export const SOUND_OUTCOME = { exitCodes: [1, 1], summaries: 1, reviews: 1, inline: 1, violations: [] }

/** Prepares a pull request with a baseline, on which each trial runs once with a fault and once without. */
export async function prepareSweep() {
  const template = new Project(await FakeGitHub.start())
  template.commit('main', { 'src/users.ts': BATCHED })
  await template.push()
  const original = template.openPull({ 'src/users.ts': PER_ITEM })
  const event = template.pullEvent(original)
  const stored = template.remote.artifacts.slice()
  const { requests } = await template.start(event)
  await template.github.close()

  async function trial(position: number, fault: () => Fault) {
    const project = new Project(await FakeGitHub.start(), template.local)
    const { github, remote } = project
    try {
      const pull = { ...original, headRepository: remote.identity, comments: [], reviews: [], inline: [] }
      remote.pulls.push(pull)
      for (const { run, name, zip } of stored) {
        remote.addArtifact(remote.addRun({ ...run, head_repository: remote.identity }), name, zip)
      }
      const replay = { ...event, payload: { pull_request: remote.describePull(pull) } }
      let count = 0
      github.intercept = () => (count++ === position ? fault() : undefined)
      const faulty = await project.start(replay)
      github.intercept = undefined
      const clean = await project.start(replay, { inputs: { 'upload-report': 'false' } })
      return {
        exitCodes: [faulty, clean].map(({ exitCode, outputs }) =>
          outputs.status === 'failed' ? exitCode : outputs.status,
        ),
        summaries: pull.comments.length,
        reviews: pull.reviews.length,
        inline: pull.inline.length,
        violations: github.violations,
      }
    } finally {
      await github.close()
    }
  }
  return { requests, trial }
}
