import { createOnce } from './create-once.js'
import { marked, withMarker, type Marker } from './markers.js'
import { readPullRequest } from './pull-request.js'
import type { PullVisit } from './pull-visit.js'
import { listAll } from './repository.js'

const COMMENTS = '/repos/{owner}/{repo}/issues/{issue_number}/comments'
const COMMENT = '/repos/{owner}/{repo}/issues/comments/{comment_id}'

async function listSummaries(visit: PullVisit): Promise<(Marker & { id: number | bigint })[]> {
  const { octokit, owner, repo } = visit.repository
  const all = await listAll((paging) =>
    octokit.request(`GET ${COMMENTS}`, { owner, repo, issue_number: visit.number, ...paging }),
  )
  return visit.keepOwn(marked('summary', all).filter(({ fields }) => fields.category === visit.category))
}

/** Keeps one summary per category. With `create` false, only an existing one is brought up to date. */
export async function writeSummaryComment(
  visit: PullVisit,
  text: string,
  { create }: { create: boolean },
): Promise<'written' | 'unneeded' | 'outdated'> {
  const { repository, number, head, category } = visit
  const { octokit, owner, repo } = repository
  const body = withMarker('summary', { fields: { category, head }, text })
  const summaries = await listSummaries(visit)
  const [summary, ...doubles] = summaries
  if (!summary) {
    if (!create) return 'unneeded'
    await createOnce(
      (request) => octokit.request(`POST ${COMMENTS}`, { owner, repo, issue_number: number, body, request }),
      async () => (await listSummaries(visit)).length > 0,
    )
    return 'written'
  }
  // Asked at the last moment: a run for a newer head may have overtaken this one.
  const isForAnotherHead = summaries.some(({ fields }) => fields.head !== head)
  if (isForAnotherHead && (await readPullRequest(repository, number)).headCommit !== head) return 'outdated'
  await octokit.request(`PATCH ${COMMENT}`, { owner, repo, comment_id: summary.id, body })
  // Two runs that start together can each post one. What cannot be removed now is met again next time.
  // pacegate-ignore io-in-loop: GitHub deletes comments one at a time
  for (const { id } of doubles) {
    await octokit.request(`DELETE ${COMMENT}`, { owner, repo, comment_id: id }).catch(() => undefined)
  }
  return 'written'
}
