import type { Call, Reply } from './types.js'

/** Thrown by a handler to answer with an error. */
export class Refusal extends Error {
  reply: Reply

  constructor(status: number, message: string, errors?: string[]) {
    super(message)
    this.reply = { status, body: { message, errors } }
  }
}

export function found<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Refusal(404, 'Not Found')
  return value
}

export function checkBodyLength(body: string): void {
  if (body.length > 65_536) throw new Refusal(422, 'Body is too long (maximum is 65536 characters)')
}

/** One page of a list, under `key` for the routes that wrap theirs. */
export function paged({ github, path, query }: Call, items: unknown[], key?: string): Reply {
  const size = Math.min(Number(query.get('per_page') ?? 30), 100)
  const page = Number(query.get('page') ?? 1)
  const shown = items.slice((page - 1) * size, page * size)
  const next = new URLSearchParams({ ...Object.fromEntries(query), page: String(page + 1) })
  return {
    status: 200,
    body: key ? { total_count: items.length, [key]: shown } : shown,
    headers: page * size < items.length ? { link: `<${github.url}${path}?${next}>; rel="next"` } : {},
  }
}
