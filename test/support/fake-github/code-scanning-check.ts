import { isInPatch, pullFiles } from './diff.js'
import type { FakeRepository, Pull } from './repository.js'

/**
 * What Code Scanning itself shows on a pull request: a comment on each alert in the diff, and a check that
 * fails on an error. Uploads for the head branch count too; of each ref and category, the last one does.
 */
export function codeScanningCheck(repository: FakeRepository, pull: Pull) {
  const refs = [`refs/pull/${pull.number}/head`, `refs/heads/${pull.headRef}`]
  const runs = new Map(
    repository.analyses
      .filter(({ ref, commit }) => refs.includes(ref) && commit === pull.headSha)
      .flatMap(({ ref, log }) => log.runs.map((run) => [`${ref} ${run.automationDetails?.id}`, run])),
  )
  if (runs.size === 0) return undefined
  const patches = new Map(pullFiles(repository, pull).map(({ filename, patch }) => [filename, patch]))
  const comments = [...runs.values()].flatMap(({ results, tool }) =>
    results.flatMap(({ level, ruleIndex, locations: [{ physicalLocation }] }) => {
      const path = decodeURIComponent(physicalLocation.artifactLocation.uri)
      const { startLine: start_line, endLine: line } = physicalLocation.region
      if (!isInPatch(patches.get(path), { start_line, line })) return []
      return { path, level: level ?? tool.driver.rules[ruleIndex].defaultConfiguration?.level ?? 'warning' }
    }),
  )
  return { conclusion: comments.some(({ level }) => level === 'error') ? 'failure' : 'success', comments }
}
