import { createHmac, randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'yaml'
import { Project } from '../../../test/action/project.js'
import { BATCHED } from '../../../test/action/sources.js'
import { PROJECT_ROOT } from '../../../test/support/dist.js'
import { FakeApp, type Installation } from '../../../test/support/fake-github/app.js'
import { FakeGitHub } from '../../../test/support/fake-github/index.js'
import type { Pull } from '../../../test/support/fake-github/repository.js'
import type { Fault, Request } from '../../../test/support/fake-github/types.js'
import { createFolder, type Files } from '../../../test/support/git-repo.js'
import { AppProcess, REDIS_PASSWORD, startRedis, until, type Env, type Started } from './processes.js'

export const MANIFEST = parse(readFileSync(join(PROJECT_ROOT, 'app/app.yml'), 'utf8'))
export const SECRET = 'secret-of-the-test-webhook'

const ALWAYS_SENT = ['installation', 'installation_repositories']

/** A fake GitHub with one repository, the app as app.yml registers it, and the processes that serve it. */
export class Deployment {
  readonly github: FakeGitHub
  readonly project: Project
  readonly registration: FakeApp
  readonly installation: Installation
  readonly dataDirectory = createFolder()
  readonly processes: Started[] = []
  /** Where webhooks go: the last process started that takes them. */
  server: AppProcess

  static async create(files: Files = { 'src/users.ts': BATCHED }): Promise<Deployment> {
    const deployment = new Deployment(await FakeGitHub.start())
    deployment.project.commit('main', files)
    return deployment
  }

  constructor(github: FakeGitHub) {
    this.github = github
    this.project = new Project(github)
    this.registration = new FakeApp(github, MANIFEST.default_permissions)
    this.installation = this.registration.install(this.project.remote)
  }

  launch(env: Env = {}, command?: string[]): AppProcess {
    const app = new AppProcess(
      {
        APP_ID: String(this.registration.id),
        PRIVATE_KEY: this.registration.privateKey,
        WEBHOOK_SECRET: SECRET,
        GITHUB_SERVER_URL: this.github.url,
        GITHUB_API_URL: this.github.url,
        PACEGATE_DATA_DIR: this.dataDirectory,
        LOG_LEVEL: 'trace',
        // A busy machine must not look like a dead worker.
        PACEGATE_LEASE_SECONDS: '600',
        ...env,
      },
      command,
    )
    this.processes.push(app)
    return app
  }

  async start(env: Env = {}): Promise<AppProcess> {
    const app = await this.launch(env).ready()
    if (env.PACEGATE_ROLE !== 'worker') this.server = app
    return app
  }

  async startRedis() {
    const redis = await startRedis()
    this.processes.push(redis)
    return redis
  }

  /** A webhook as GitHub sends it. */
  webhook(event: string, fields: object, { delivery = randomUUID(), secret = SECRET } = {}) {
    if (![...MANIFEST.default_events, ...ALWAYS_SENT].includes(event))
      throw new Error(`app.yml lacks ${event}`)
    const body = JSON.stringify({
      installation: { id: this.installation.id },
      repository: { ...this.project.remote.identity, default_branch: 'main' },
      ...fields,
    })
    const headers = {
      'content-type': 'application/json',
      'x-github-event': event,
      'x-github-delivery': delivery,
      'x-hub-signature-256': `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`,
    }
    return { url: `${this.server.url}/api/github/webhooks`, method: 'POST', headers, body }
  }

  /** Returns the status of the answer. */
  async send(...what: Parameters<Deployment['webhook']>): Promise<number> {
    const { url, ...request } = this.webhook(...what)
    const response = await fetch(url, request)
    await response.arrayBuffer()
    return response.status
  }

  sendPull(action: string, pull: Pull, options?: Parameters<Deployment['send']>[2]): Promise<number> {
    return this.send(
      'pull_request',
      { action, pull_request: this.project.remote.describePull(pull) },
      options,
    )
  }

  sendPush(after: string, branch = 'main'): Promise<number> {
    return this.send('push', { ref: `refs/heads/${branch}`, after, deleted: false })
  }

  runsOn(commit: string) {
    return this.registration.checkRuns.filter(({ head_sha }) => head_sha === commit)
  }

  /** Waits for the commit's nth check run to be completed. */
  finished(commit: string, nth = 1) {
    return until(() => {
      const run = this.runsOn(commit)[nth - 1]
      return run?.status === 'completed' ? run : undefined
    }, `check run ${nth} of ${commit}`)
  }

  /** Sends the event, and waits for the check run that it starts. */
  async check(pull: Pull, action = 'opened') {
    const nth = this.runsOn(pull.headSha).length + 1
    await this.sendPull(action, pull)
    return this.finished(pull.headSha, nth)
  }

  /** Holds up the next request that matches, so that a test can act at an exact point in a job. */
  hold(matches: (request: Request) => boolean) {
    let release: (fault?: Fault) => void
    const released = new Promise<Fault | undefined>((resolve) => (release = resolve))
    let isReached = false
    this.github.intercept = (request) => {
      if (isReached || !matches(request)) return undefined
      isReached = true
      return released
    }
    return { reached: until(() => isReached, 'the held request'), release }
  }

  async close(): Promise<void> {
    await Promise.all(this.processes.map((started) => started.stop()))
    await this.github.close()
  }
}

export const isFetch = ({ service }: Request) => service === 'git'
export const isSummaryPost = ({ method, path }: Request) =>
  method === 'POST' && /issues\/\d+\/comments/.test(path)

/** Whatever the body does, no request may break GitHub's rules, and the log must be JSON without credentials. */
export function scenario(name: string, body: (deployment: Deployment) => Promise<void>, files?: Files): void {
  const run = async () => {
    const deployment = await Deployment.create(files)
    const { github, registration, processes } = deployment
    const output = () => processes.map((started) => started.output).join('\n')
    try {
      await body(deployment)
    } catch (error) {
      console.error(`${name}\n${github.violations.join('\n')}\n${output().slice(-6000)}`)
      throw error
    } finally {
      await deployment.close()
    }
    expect(github.violations).toEqual([])
    const authorizations = github.requests.flatMap(
      ({ headers }) => headers.authorization?.split(' ')[1] ?? [],
    )
    const keyLine = registration.privateKey.split('\n')[2]
    const secrets = new Set([SECRET, REDIS_PASSWORD, keyLine, ...registration.tokens, ...authorizations])
    expect([...secrets].filter((secret) => output().includes(secret))).toEqual([])
    for (const app of processes.filter((started) => started instanceof AppProcess)) {
      for (const line of app.log)
        expect(line).toMatchObject({ level: expect.any(String), time: expect.any(String) })
    }
  }
  // Side by side, since most of the time goes to the pauses between writes to GitHub.
  test.concurrent(name, run, 900_000)
}
