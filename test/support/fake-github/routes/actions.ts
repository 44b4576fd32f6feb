import { found, paged, Refusal } from '../replies.js'
import type { Artifact } from '../repository.js'
import type { Call, Route } from '../types.js'

const ACTIONS = '/repos/{owner}/{repo}/actions'
const needs = 'actions: read'

function listArtifacts(call: Call, artifacts: Artifact[]) {
  const described = artifacts
    .filter(({ name }) => name === (call.query.get('name') ?? name))
    .map(({ id, name, size, expired, digest, run }) => ({
      id,
      name,
      size_in_bytes: size,
      expired,
      digest,
      workflow_run: {
        id: run.id,
        repository_id: call.repository.id,
        head_repository_id: run.head_repository.id,
        head_branch: run.head_branch,
        head_sha: run.head_sha,
      },
    }))
  return paged(call, described, 'artifacts')
}

function runOf({ repository, params }: Call) {
  return found(repository.runs.find(({ id }) => id === Number(params.run_id)))
}

export const actionRoutes: Route[] = [
  {
    route: `GET ${ACTIONS}/artifacts`,
    needs,
    handle: (call) => listArtifacts(call, call.repository.artifacts),
  },
  {
    route: `GET ${ACTIONS}/runs/{run_id}/artifacts`,
    needs,
    handle: (call) =>
      listArtifacts(
        call,
        call.repository.artifacts.filter(({ run }) => run === runOf(call)),
      ),
  },
  {
    route: `GET ${ACTIONS}/runs/{run_id}`,
    needs,
    handle: (call) => ({ status: 200, body: { ...runOf(call), repository: call.repository.identity } }),
  },
  {
    route: `GET ${ACTIONS}/artifacts/{artifact_id}/{archive_format}`,
    needs,
    handle({ github, repository, params }) {
      const artifact = found(repository.artifacts.find(({ id }) => id === Number(params.artifact_id)))
      if (artifact.expired) throw new Refusal(410, 'Artifact has expired')
      return {
        status: 302,
        headers: { location: `${github.url}/storage/downloads/${artifact.id}.zip?sig=a%2Bb` },
      }
    },
  },
]
