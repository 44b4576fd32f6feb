import { markdownTable } from 'markdown-table'

export type Block = string | false | undefined

export function blocks(...parts: Block[]): string {
  return parts.filter(Boolean).join('\n\n')
}

/** `title` is HTML and must hold no repository text. */
export function fold(title: string, ...parts: Block[]): string {
  return blocks(`<details><summary>${title}</summary>`, ...parts, '</details>')
}

export function bullets(items: string[]): string {
  return items.map((item) => `- ${item}`).join('\n')
}

/** A pipe ends a cell even inside a code span, so it is escaped here and nowhere else. */
export function table(header: string[], rows: string[][]): string {
  const cells = rows.map((row) => row.map((cell) => cell.replaceAll('|', '\\|')))
  return markdownTable([header, ...cells], { alignDelimiters: false })
}

/** Renders the first `limit` items and says how many are left out. */
export function limited<Item>(items: Item[], limit: number, render: (shown: Item[]) => string): string {
  const shown = items.slice(0, limit)
  const left = items.length - shown.length
  return blocks(shown.length > 0 && render(shown), left > 0 && `… and ${left} more in the full report.`)
}

/** The first rendering that fits, in bytes, or else the last one. */
export function fitBudget<Limit>(budget: number, limits: Limit[], render: (limit: Limit) => string): string {
  let rendered = ''
  for (const limit of limits) {
    rendered = render(limit)
    if (Buffer.byteLength(rendered) <= budget) break
  }
  return rendered
}
