import { createHash } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { unzipSync } from 'fflate'
import { formatBytes } from '../model/units.js'
import type { GitHubRepository } from './repository.js'

export interface Artifact {
  id: number
  name: string
  size_in_bytes: number
  expired: boolean
  digest?: string | null
  workflow_run?: {
    id?: number
    repository_id?: number
    head_repository_id?: number
    head_branch?: string
    head_sha?: string
  } | null
}

export interface Download {
  /** The files to take from the archive. Nothing is written to disk. */
  files: string[]
  /** For the archive, and for each file once unpacked. */
  maxBytes: number
  fetch: typeof fetch
}

const DOWNLOAD_TIMEOUT_MS = 300_000
const RETRY_PAUSES_MS = [1000, 4000]

class TooLarge extends Error {
  constructor(maxBytes: number) {
    super(`it is larger than ${formatBytes(maxBytes)}`)
  }
}

/** The address is signed, and must not be sent the token. */
async function readUrl(url: string, { maxBytes, fetch }: Download): Promise<Buffer> {
  const response = await fetch(url, { signal: AbortSignal.timeout(DOWNLOAD_TIMEOUT_MS) })
  if (!response.ok || !response.body) throw new Error(`its storage answered HTTP ${response.status}`)
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of response.body as AsyncIterable<Uint8Array>) {
    size += chunk.length
    if (size > maxBytes) throw new TooLarge(maxBytes)
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

async function readArchive(repository: GitHubRepository, id: number, download: Download): Promise<Buffer> {
  const { octokit, owner, repo } = repository
  const route = 'GET /repos/{owner}/{repo}/actions/artifacts/{artifact_id}/{archive_format}'
  const request = { redirect: 'manual' } as const
  const { headers } = await octokit.request(route, {
    owner,
    repo,
    artifact_id: id,
    archive_format: 'zip',
    request,
  })
  if (!headers.location) throw new Error('GitHub gave no address for it')
  for (const pause of RETRY_PAUSES_MS) {
    try {
      return await readUrl(headers.location, download)
    } catch (error) {
      if (error instanceof TooLarge) throw error
      await sleep(pause)
    }
  }
  return readUrl(headers.location, download)
}

/** Reads files of an artifact as untrusted data. Errors complete "Could not read the artifact: …". */
export async function readArtifact(
  repository: GitHubRepository,
  artifact: Artifact,
  download: Download,
): Promise<Uint8Array[]> {
  const { files, maxBytes } = download
  if (artifact.size_in_bytes > maxBytes) throw new TooLarge(maxBytes)
  const archive = await readArchive(repository, artifact.id, download)
  const digest = `sha256:${createHash('sha256').update(archive).digest('hex')}`
  if (artifact.digest && artifact.digest !== digest) throw new Error('it does not match its digest')
  const wanted = new Set(files)
  // Unpacking fills a buffer of the declared size, so a false declaration cannot exhaust memory.
  const contents = unzipSync(archive, {
    filter: ({ name, originalSize }) => {
      if (!wanted.delete(name)) return false
      if (originalSize > maxBytes) throw new TooLarge(maxBytes)
      return true
    },
  })
  return files.map((file) => {
    const content = contents[file]
    if (!content) throw new Error(`it holds no ${file}`)
    return content
  })
}
