import { TODO_MARK } from '../measure/lines.js'
import { DATA_URL, measureDataUrls } from './data-urls.js'

const FENCE = /^\s*(`{3,}|~{3,})(.*)/

export function measureMarkdown(text: string): Record<string, number> {
  const proseLines: string[] = []
  let codeBlocks = 0
  let openFence: string | undefined
  for (const line of text.replace(DATA_URL, '').split('\n')) {
    const [, fence, info = ''] = FENCE.exec(line) ?? []
    if (openFence !== undefined) {
      if (fence?.startsWith(openFence) && info.trim() === '') openFence = undefined
    } else if (fence !== undefined && !info.includes('`')) {
      openFence = fence
      codeBlocks++
    } else proseLines.push(line)
  }
  const prose = proseLines.join('\n')
  const count = (pattern: RegExp, within = prose) => within.match(pattern)?.length ?? 0
  return {
    headings: count(/^\uFEFF? {0,3}#{1,6}\s/gm) + count(/\S\r?\n={3,}\r?$/gm),
    links: count(/\]\(|<https?:/g),
    codeBlocks,
    words: count(/[\p{L}\d]\S*/gu),
    todos: count(TODO_MARK),
    ...measureDataUrls(text),
  }
}
