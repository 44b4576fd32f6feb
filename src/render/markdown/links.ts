import type { Finding, Location, Report } from '../../model/report.js'
import { encodePath } from '../uri.js'
import { code } from './escape.js'

const COMMIT = /^[0-9a-f]{7,64}$/
const MAX_LINKED_PATH = 500

/** Where the links of a document lead. Without a repository, places are shown as plain code. */
export interface Links {
  report: Pick<Report, 'base' | 'head'>
  repositoryUrl?: string | undefined
}

export function commitLink({ repositoryUrl }: Links, commit: string): string {
  const label = code(commit.slice(0, 7))
  return repositoryUrl && COMMIT.test(commit) ? `[${label}](${repositoryUrl}/commit/${commit})` : label
}

export function placeLink(
  { report, repositoryUrl }: Links,
  { path, startLine, endLine }: Location,
  options: { status?: Finding['status']; label?: string } = {},
): string {
  const label = code(options.label ?? `${path}:${startLine}`)
  const commit = (options.status === 'fixed' ? report.base?.commit : report.head.commit) ?? ''
  const staysInside = path.length <= MAX_LINKED_PATH && !path.split('/').includes('..')
  if (!repositoryUrl || !COMMIT.test(commit) || !staysInside) return label
  const lines = endLine > startLine ? `L${startLine}-L${endLine}` : `L${startLine}`
  return `[${label}](${repositoryUrl}/blob/${commit}/${encodePath(path)}#${lines})`
}
