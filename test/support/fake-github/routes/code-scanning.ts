import { randomUUID } from 'node:crypto'
import { gunzipSync } from 'node:zlib'
import { sarifProblems } from '../../sarif.js'
import { found, Refusal } from '../replies.js'
import type { Route } from '../types.js'

export const codeScanningRoutes: Route[] = [
  {
    route: 'POST /repos/{owner}/{repo}/code-scanning/sarifs',
    needs: 'security-events: write',
    handle({ github, repository, body: { sarif, ref, commit_sha: commit } }) {
      const { enabled, processingErrors } = repository.codeScanning
      if (!enabled)
        throw new Refusal(403, 'Code Security must be enabled for this repository to use code scanning.')
      const packed = Buffer.from(sarif, 'base64')
      if (packed.length > 10_000_000) throw new Refusal(413, 'Payload Too Large')
      const log = JSON.parse(gunzipSync(packed).toString())
      const problems = sarifProblems(log)
      if (!repository.git('rev-list', ref).includes(commit)) problems.push(`${commit} is not on ${ref}`)
      github.violations.push(...problems.map((problem) => `SARIF: ${problem}`))
      const id = randomUUID()
      repository.analyses.push({ id, ref, commit, log, errors: [...problems, ...processingErrors] })
      return { status: 202, body: { id } }
    },
  },
  {
    route: 'GET /repos/{owner}/{repo}/code-scanning/sarifs/{sarif_id}',
    needs: 'security-events: read',
    handle({ repository, params }) {
      const { errors } = found(repository.analyses.find(({ id }) => id === params.sarif_id))
      return { status: 200, body: { processing_status: errors.length > 0 ? 'failed' : 'complete', errors } }
    },
  },
]
