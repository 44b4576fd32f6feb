import { PacegateError } from '../model/errors.js'
import { git, gitFailure, startGit } from './command.js'

function parseHeader(line: string): { id: string; size: number } {
  const [id = '', , size] = line.split(' ')
  if (size !== undefined) return { id, size: Number(size) }
  throw new PacegateError(
    `The repository lacks the content of a file (blob ${id}).`,
    'In a partial clone, fetch without `--filter`; otherwise check the repository with `git fsck`.',
  )
}

/** A blob that the repository lacks has no entry. */
export async function blobSizes(cwd: string, ids: readonly string[]): Promise<Map<string, number>> {
  if (ids.length === 0) return new Map()
  const output = await git(cwd, ['cat-file', '--batch-check', '--buffer'], { input: `${ids.join('\n')}\n` })
  const headers = output
    .toString()
    .trimEnd()
    .split('\n')
    .filter((line) => !line.endsWith(' missing'))
    .map(parseHeader)
  return new Map(headers.map(({ id, size }) => [id, size]))
}

/** The first bytes of a blob of any size. Git ends when its output is closed. */
export async function blobOpening(cwd: string, id: string, length: number): Promise<Buffer> {
  const { stdout, exit } = startGit(cwd, ['cat-file', 'blob', id])
  let bytes = Buffer.alloc(0)
  for await (const chunk of stdout as AsyncIterable<Buffer>) {
    bytes = Buffer.concat([bytes, chunk])
    if (bytes.length >= length) break
  }
  await exit
  return bytes.subarray(0, length)
}

/** Streams the blobs in the order of `ids`, through one process. */
export async function* readBlobs(
  cwd: string,
  ids: readonly string[],
): AsyncGenerator<{ id: string; bytes: Buffer }> {
  if (ids.length === 0) return
  const { stdout, exit } = startGit(cwd, ['cat-file', '--batch', '--buffer'], {
    input: `${ids.join('\n')}\n`,
  })
  let header = ''
  let blob: { id: string; bytes: Buffer; filled: number } | undefined
  for await (const chunk of stdout as AsyncIterable<Buffer>) {
    let at = 0
    while (at < chunk.length) {
      if (!blob) {
        const end = chunk.indexOf('\n', at)
        header += chunk.toString('latin1', at, end < 0 ? undefined : end)
        if (end < 0) break
        const { id, size } = parseHeader(header)
        // A line break follows each blob.
        blob = { id, bytes: Buffer.allocUnsafeSlow(size + 1), filled: 0 }
        header = ''
        at = end + 1
      }
      const copied = chunk.copy(blob.bytes, blob.filled, at)
      at += copied
      blob.filled += copied
      if (blob.filled < blob.bytes.length) break
      yield { id: blob.id, bytes: blob.bytes.subarray(0, -1) }
      blob = undefined
    }
  }
  const { status, stderr } = await exit
  if (status !== 0) throw gitFailure('cat-file', stderr)
}
