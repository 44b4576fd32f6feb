import { createVerify, generateKeyPairSync } from 'node:crypto'
import type { FakeGitHub } from './index.js'
import { found, Refusal } from './replies.js'
import { nextId, type FakeRepository } from './repository.js'
import { checkRoutes, type CheckRun } from './routes/checks.js'
import type { Call, Token } from './types.js'

const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 })

export interface Installation {
  id: number
  repositories: FakeRepository[]
  permissions: Token['permissions']
}

/** A registered GitHub App: its key, its installations and its check runs. */
export class FakeApp {
  readonly id = nextId()
  readonly slug = 'pacegate'
  readonly privateKey = privateKey.export({ type: 'pkcs1', format: 'pem' }).toString()
  readonly installations = new Map<number, Installation>()
  readonly checkRuns: CheckRun[] = []
  readonly #github: FakeGitHub
  readonly #permissions: Token['permissions']
  readonly #issued = new Map<string, Installation>()

  /** `permissions` are spelt as in a manifest. */
  constructor(github: FakeGitHub, permissions: Token['permissions']) {
    this.#github = github
    this.#permissions = Object.fromEntries(
      Object.entries(permissions).map(([name, level]) => [name.replace('_', '-'), level]),
    )
    github.routes.push(
      ...checkRoutes(this),
      {
        route: 'GET /app',
        ownAuthentication: true,
        handle: (call) => (this.#authenticate(call), { status: 200, body: { id: this.id, slug: this.slug } }),
      },
      {
        route: 'POST /app/installations/{installation_id}/access_tokens',
        ownAuthentication: true,
        handle: (call) => this.#createToken(call),
      },
    )
  }

  install(...repositories: FakeRepository[]): Installation {
    const installation = { id: nextId(), repositories, permissions: { ...this.#permissions } }
    this.installations.set(installation.id, installation)
    return installation
  }

  uninstall(installation: Installation): void {
    this.installations.delete(installation.id)
    for (const [token, owner] of this.#issued) if (owner === installation) this.#github.tokens.delete(token)
  }

  /** Every installation token so far. */
  get tokens(): string[] {
    return [...this.#issued.keys()]
  }

  #authenticate({ headers }: Call): void {
    const [, signed = '', claims, signature] =
      /^bearer ([\w-]+\.([\w-]+))\.([\w-]+)$/i.exec(headers.authorization ?? '') ?? []
    if (!signed || !createVerify('RSA-SHA256').update(signed).verify(publicKey, signature, 'base64url')) {
      throw new Refusal(401, 'A JSON web token could not be decoded')
    }
    const { iss, exp } = JSON.parse(Buffer.from(claims, 'base64url').toString())
    const left = exp - Date.now() / 1000
    if (Number(iss) !== this.id || left < 0 || left > 600) throw new Refusal(401, 'Bad credentials')
  }

  #createToken(call: Call) {
    this.#authenticate(call)
    const installation = found(this.installations.get(Number(call.params.installation_id)))
    const wanted = call.body?.repository_ids ?? []
    if (wanted.length !== 1) this.#github.violations.push('a token was not limited to one repository')
    if (!wanted.every((id) => installation.repositories.some((repository) => repository.id === id))) {
      throw new Refusal(422, 'There is at least one repository that does not exist or is not accessible.')
    }
    const user = { login: `${this.slug}[bot]`, type: 'Bot' } as const
    const token = this.#github.issueToken({ user, permissions: installation.permissions })
    this.#issued.set(token, installation)
    return { status: 201, body: { token, expires_at: new Date(Date.now() + 3_600_000).toISOString() } }
  }
}
