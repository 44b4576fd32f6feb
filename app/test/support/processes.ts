import { spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { createServer, type AddressInfo } from 'node:net'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { DIST, PROJECT_ROOT } from '../../../test/support/dist.js'
import { createFolder } from '../../../test/support/git-repo.js'

/** Only ends a hang. */
const PATIENCE_MS = 400_000

export type Env = Record<string, string | undefined>

export async function until<Value>(look: () => Value | Promise<Value>, what = String(look)): Promise<Value> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(50)) {
    const value = await look()
    if (value) return value
  }
  throw new Error(`Waited in vain for ${what}`)
}

export class Started {
  output = ''
  /** The exit status, or the signal. */
  readonly ended: Promise<number | string>
  readonly #child: ChildProcess
  #hasEnded = false

  constructor(file: string, args: string[], env: Env) {
    this.#child = spawn(file, args, { env, cwd: createFolder(), stdio: ['ignore', 'pipe', 'pipe'] })
    for (const stream of [this.#child.stdout, this.#child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => (this.output += text))
    }
    this.ended = once(this.#child, 'close').then(([status, signal]) => status ?? signal)
    this.ended.catch(() => undefined).then(() => (this.#hasEnded = true))
  }

  async printed(pattern: RegExp): Promise<string[]> {
    await until(() => this.#hasEnded || pattern.test(this.output), String(pattern))
    const match = pattern.exec(this.output)
    if (!match)
      throw new Error(`It ended with ${await this.ended} before printing ${pattern}:\n${this.output}`)
    return match
  }

  stop(signal: NodeJS.Signals = 'SIGKILL'): Promise<number | string> {
    this.#child.kill(signal)
    return this.ended
  }
}

/** The app, with no variables but these. */
export class AppProcess extends Started {
  url = ''

  constructor(env: Env, [file, ...args] = [process.execPath, join(PROJECT_ROOT, 'app/start.js')]) {
    const basics = { PATH: process.env.PATH, PACEGATE_DIST: DIST, HOST: '127.0.0.1', PORT: '0' }
    super(file, args, { ...basics, ...env })
  }

  async ready(): Promise<this> {
    const [, port] = await this.printed(/"port":(\d+).*Pacegate is ready/)
    this.url = `http://127.0.0.1:${port}`
    return this
  }

  /** Throws on a line that is not JSON. */
  get log() {
    return this.output
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line))
  }

  logged(message: string, times = 1) {
    return until(() => this.log.filter(({ msg }) => msg === message)[times - 1], message)
  }
}

async function freePort(): Promise<number> {
  const server = createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address() as AddressInfo
  await once(server.close(), 'close')
  return port
}

export const REDIS_PASSWORD = 'password-of-the-test-redis'

export async function startRedis(triesLeft = 3): Promise<Started & { url: string }> {
  const port = String(await freePort())
  const args = ['--bind', '127.0.0.1', '--port', port, '--save', '', '--requirepass', REDIS_PASSWORD]
  const redis = new Started('redis-server', args, { PATH: process.env.PATH })
  try {
    await redis.printed(/Ready to accept connections/)
  } catch (error) {
    // Something else can take the port first.
    if (triesLeft > 0) return startRedis(triesLeft - 1)
    throw error
  }
  return Object.assign(redis, { url: `redis://:${REDIS_PASSWORD}@127.0.0.1:${port}` })
}
