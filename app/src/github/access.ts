import type { Probot } from 'probot'
import type { GitHubRepository } from '../../../src/github/repository.js'
import { NoAccess } from '../jobs/endings.js'
import type { CommitJob } from '../jobs/job.js'
import { library } from '../library.js'
import type { Settings } from '../settings.js'

const REQUEST_TIMEOUT_MS = 60_000
/** A token lasts an hour, and whoever asks for one may need it for a while. */
const RENEW_AFTER_MS = 20 * 60_000

/** One job's way to one repository. */
export interface Session extends GitHubRepository {
  token: string
}

export type Connect = () => Promise<Session>

/** Turns the app's credentials into tokens, each good for a single repository. */
export class Access {
  private knownLogin: string | undefined

  constructor(
    private readonly probot: Probot,
    private readonly settings: Pick<Settings, 'apiUrl' | 'webUrl'>,
  ) {}

  /** The account that the app posts as. */
  async login(): Promise<string> {
    if (this.knownLogin) return this.knownLogin
    const request = { signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS) }
    const { data } = await (await this.probot.auth()).request('GET /app', { request })
    return (this.knownLogin = `${data?.slug ?? ''}[bot]`)
  }

  /** Keeps a session while its token is fresh. Tokens are not shared between jobs, so each notices an uninstall. */
  connector(job: CommitJob): Connect {
    let held: { session: Session; since: number } | undefined
    return async () => {
      if (!held || Date.now() - held.since > RENEW_AFTER_MS) {
        held = { session: await this.open(job), since: Date.now() }
      }
      return held.session
    }
  }

  async open(job: CommitJob): Promise<Session> {
    const { owner, name: repo } = job.repository
    const { apiUrl: baseUrl, webUrl } = this.settings
    const token = await this.createToken(job)
    const octokit = library.createOctokit({ token, baseUrl })
    // The address comes from the settings, so that no payload can send a token elsewhere.
    return { octokit, token, owner, repo, url: `${webUrl}/${owner}/${repo}` }
  }

  private async createToken({ installationId, repository }: CommitJob): Promise<string> {
    const app = await this.probot.auth()
    try {
      const { data } = await app.request('POST /app/installations/{installation_id}/access_tokens', {
        installation_id: installationId,
        repository_ids: [repository.id],
        request: { signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS) },
      })
      return data.token
    } catch (error) {
      // 404: uninstalled. 422: the installation no longer has the repository.
      // A suspension may end, so it is retried.
      if ([404, 422].includes(library.statusOf(error) ?? 0)) {
        throw new NoAccess(library.messageOf(error), { cause: error })
      }
      throw error
    }
  }
}
