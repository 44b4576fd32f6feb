import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { mkdir, realpath, rm } from 'node:fs/promises'
import { connect, createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { library } from '../library.js'
import { removeFolder } from './files.js'

const MAX_SOCKET_PATH_BYTES = 100

export interface DataFolder {
  queue: string
  installations: string
  /** For running jobs, and for what is being deleted. Emptied at each start. */
  scratch: string
}

function lockAddress(directory: string): string {
  const name = `pacegate-${createHash('sha256').update(directory).digest('hex').slice(0, 16)}`
  if (process.platform === 'win32') return `\\\\.\\pipe\\${name}`
  const inside = join(directory, 'lock')
  return Buffer.byteLength(inside) <= MAX_SOCKET_PATH_BYTES ? inside : join(tmpdir(), name)
}

/** A listening socket is a lock that ends with its process, however that ends. */
async function lock(directory: string): Promise<void> {
  const address = lockAddress(directory)
  const probe = connect(address)
  const isHeld = await once(probe, 'connect').then(Boolean, () => false)
  probe.destroy()
  if (isHeld) throw new Error('another Pacegate process is using it')
  if (process.platform !== 'win32') await rm(address, { force: true })
  const server = createServer((socket) => socket.destroy())
  await once(server.listen(address).unref(), 'listening')
}

/** Claims the folder for this process. */
export async function openDataFolder(directory: string): Promise<DataFolder> {
  try {
    await mkdir(join(directory, 'v1'), { recursive: true, mode: 0o700 })
    const root = await realpath(join(directory, 'v1'))
    await lock(root)
    const scratch = join(root, 'scratch')
    await removeFolder(scratch)
    await mkdir(scratch)
    return { queue: join(root, 'queue'), installations: join(root, 'installations'), scratch }
  } catch (error) {
    throw new library.PacegateError(
      `Could not use the data folder ${directory}: ${library.messageOf(error)}.`,
      'Set PACEGATE_DATA_DIR to a writable folder, a different one for each process.',
    )
  }
}
