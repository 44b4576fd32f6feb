import type { ReadSource } from '../../../src/github/code-scanning.js'
import type { RepositoryData } from '../data/store.js'
import type { Session } from '../github/access.js'
import { library } from '../library.js'
import type { Context } from './context.js'
import type { CommitJob } from './job.js'

export interface Fetched {
  data: RepositoryData
  mirror: string
  /** Reads a file of the job's head. */
  readSource: ReadSource
}

/** Fetches the commits, and keeps them at hand while `work` runs. */
export function withCommits<Result>(
  { store }: Context,
  job: CommitJob,
  { session, commits }: { session: Session; commits: string[] },
  work: (fetched: Fetched) => Promise<Result>,
): Promise<Result> {
  const place = { installationId: job.installationId, repositoryId: job.repository.id }
  const fetch = { remote: `${session.url}.git`, token: session.token, commits }
  return store.use(place, job.receivedAt, (data) =>
    data.mirrors.withCommits(fetch, (mirror) => {
      let files: ReturnType<typeof library.Snapshot.ofCommit> | undefined
      const readSource: ReadSource = async (path) =>
        (await (files ??= library.Snapshot.ofCommit(mirror, job.head))).text(path)
      return work({ data, mirror: mirror.root, readSource })
    }),
  )
}
