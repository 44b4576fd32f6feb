import { createHash } from 'node:crypto'

const DEFAULT_CATEGORY = 'default'
const MAX_CATEGORY_LENGTH = 60

/** Only the very start of a comment counts: further down, quoted repository text could imitate a marker. */
const MARKER = /^<!-- pacegate:(\w+) v1((?: \w+=[\w.,-]*)*) -->\s*/

export interface Marker {
  fields: Partial<Record<string, string>>
  /** The comment without its marker. */
  text: string
}

type Kind = 'summary' | 'finding' | 'review'

export function shortHash(value: string): string {
  return createHash('sha256').update(value).digest('hex').slice(0, 16)
}

/** A category in a form that suits markers, artifact names and SARIF. Different categories stay different. */
export function categoryKey(category: string | undefined): string {
  if (!category) return DEFAULT_CATEGORY
  const safe = category.replace(/[^\w.]+/g, '-').slice(0, MAX_CATEGORY_LENGTH)
  return safe === category ? safe : `${safe}-${shortHash(category).slice(0, 8)}`
}

export function withMarker(kind: Kind, { fields, text }: Marker): string {
  const pairs = Object.entries(fields).map(([key, value = '']) => ` ${key}=${value}`)
  return `<!-- pacegate:${kind} v1${pairs.join('')} -->\n\n${text}`
}

function readMarker(kind: Kind, body: string): Marker | undefined {
  const match = MARKER.exec(body)
  if (match?.[1] !== kind) return undefined
  const pairs = (match[2] ?? '').trim().split(' ')
  const fields = Object.fromEntries(pairs.map((pair) => pair.split('=') as [string, string]))
  return { fields, text: body.slice(match[0].length) }
}

/** The comments that open with a marker of this kind, whoever wrote them. */
export function marked<Comment extends { body?: string }>(
  kind: Kind,
  comments: Comment[],
): (Comment & Marker)[] {
  return comments.flatMap((comment) => {
    const marker = readMarker(kind, comment.body ?? '')
    return marker ? [{ ...comment, ...marker }] : []
  })
}
