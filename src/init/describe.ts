import { docsUrl } from '../model/tool.js'
import { plural } from '../model/units.js'
import { printable } from '../render/terminal/text.js'
import type { InitResult } from './index.js'

export function describeInit({ files, proposals, unread }: InitResult): string {
  const lines = files.map(({ path, written }) =>
    written ? `Wrote ${path}` : `Kept ${path}, which exists already`,
  )
  if (proposals.length > 0) {
    lines.push('', 'Proposed benchmarks:')
    for (const { path, symbol, needs } of proposals) {
      lines.push(`  ${path}#${symbol}${needs ? `  (commented out: it needs ${needs})` : ''}`)
    }
    lines.push('', 'They were chosen from the source and have not been run. Try them with `pacegate bench`.')
  } else if (files[0]?.written) {
    lines.push(
      '',
      'No function was found that the generators fit, so only static checks will run.',
      `To add a benchmark, see ${docsUrl('benchmarks.md')}`,
    )
  }
  if (unread.length > 0) {
    lines.push(
      '',
      `${plural(unread.length, 'file')} could not be read whole; \`pacegate scan\` says which and why.`,
    )
  }
  return lines.map((line) => printable(line)).join('\n')
}
