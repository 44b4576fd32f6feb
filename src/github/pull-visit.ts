import type { OwnFilter } from './authorship.js'
import type { GitHubRepository } from './repository.js'

/** One run's visit to one pull request. */
export interface PullVisit {
  repository: GitHubRepository
  number: number
  /** The commit that the run judged. */
  head: string
  /** From `categoryKey`. */
  category: string
  keepOwn: OwnFilter
}
