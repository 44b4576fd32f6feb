import type { Finding } from '../../model/report.js'
import { blocks, fitBudget, fold, limited } from './blocks.js'
import { findingDetail } from './finding.js'
import { commitLink, type Links } from './links.js'

/** Well below GitHub's 65,536 characters, since a marker and a fixed notice are added to it. */
const COMMENT_BUDGET = 50_000

/** An inline comment on the findings of one place. `suggested` is the one whose replacement is offered. */
export function renderComment(findings: Finding[], links: Links, suggested?: Finding): string {
  return fitBudget(COMMENT_BUDGET, [10, 5, 2, 1, 0], (limit) =>
    limited(findings, limit, (shown) =>
      shown
        .map((finding) => findingDetail(finding, links, { suggest: finding === suggested }))
        .join('\n\n---\n\n'),
    ),
  )
}

/** What an inline comment becomes once its findings are gone. `silenced`: perhaps by config, not by a fix. */
export function renderFixedComment(earlier: string, links: Links, silenced: boolean): string {
  const { commit } = links.report.head
  const since = commit ? ` as of ${commitLink(links, commit)}` : ''
  return blocks(
    silenced ? `✅ **Fixed or silenced**${since}.` : `✅ **Fixed**${since}.`,
    fold('What Pacegate had found', earlier.replace(/^(`{3,})suggestion$/gm, '$1')),
  )
}
