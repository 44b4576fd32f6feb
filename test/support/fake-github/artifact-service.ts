import type { FakeGitHub } from './index.js'
import { found } from './replies.js'
import { digestOf, nextId, type FakeRepository, type Run } from './repository.js'
import type { Reply, Request } from './types.js'

interface Upload {
  run: Run
  name: string
  blocks: Map<string, Buffer>
  content?: Buffer
}

/** The Twirp service and the blob storage that @actions/artifact talks to. */
export class ArtifactService {
  #github: FakeGitHub
  #uploads = new Map<number, Upload>()
  #jobs = new Map<string, { repository: FakeRepository; run: Run }>()

  constructor(github: FakeGitHub) {
    this.#github = github
  }

  /** The value of ACTIONS_RUNTIME_TOKEN for a job of this run. */
  runtimeToken(repository: FakeRepository, run: Run): string {
    const claims = [{ alg: 'none' }, { scp: `Actions.Results:run-${run.id}:job-${nextId()}` }]
    const token = `${claims.map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.')}.x`
    this.#jobs.set(token, { repository, run })
    return token
  }

  answerTwirp({ path, headers, raw }: Request): Reply {
    const job = this.#jobs.get(headers.authorization?.replace('Bearer ', ''))
    const { workflow_run_backend_id: runId, name, size, hash } = JSON.parse(raw.toString())
    if (!job || runId !== `run-${job.run.id}`)
      return { status: 401, body: { code: 'unauthenticated', msg: 'bad token' } }
    const { repository, run } = job
    if (path.endsWith('/CreateArtifact')) {
      if (repository.artifacts.some((artifact) => artifact.run === run && artifact.name === name)) {
        const msg = 'an artifact with this name already exists on the workflow run'
        return { status: 409, body: { code: 'already_exists', msg } }
      }
      const id = nextId()
      this.#uploads.set(id, { run, name, blocks: new Map() })
      return {
        status: 200,
        body: { ok: true, signed_upload_url: `${this.#github.url}/storage/uploads/${id}?sig=x` },
      }
    }
    if (!path.endsWith('/FinalizeArtifact')) throw new Error(`unknown method ${path}`)
    const { content } = [...this.#uploads.values()].findLast(
      (upload) => upload.run === run && upload.name === name,
    )
    if (String(content.length) !== size || digestOf(content) !== hash)
      throw new Error('wrong artifact size or hash')
    return {
      status: 200,
      body: { ok: true, artifact_id: String(repository.addArtifact(run, name, content).id) },
    }
  }

  answerStorage({ method, path, query, headers, raw }: Request): Reply {
    if (headers.authorization) throw new Error('a token was sent to blob storage')
    const id = Number.parseInt(path.split('/').at(-1))
    if (method === 'GET') {
      const artifacts = [...this.#github.repositories.values()].flatMap((repository) => repository.artifacts)
      const { zip } = found(artifacts.find((artifact) => artifact.id === id))
      return { status: 200, body: zip, headers: { 'content-type': 'application/zip' } }
    }
    const upload = found(this.#uploads.get(id))
    if (query.get('comp') === 'block') {
      upload.blocks.set(query.get('blockid'), raw)
    } else {
      const listed = [...raw.toString().matchAll(/<Latest>(.*?)<\/Latest>/g)]
      upload.content = Buffer.concat(listed.map(([, block]) => upload.blocks.get(block)))
    }
    return { status: 201 }
  }
}
