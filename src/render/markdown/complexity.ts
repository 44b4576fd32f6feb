import type { Report } from '../../model/report.js'
import { plural } from '../../model/units.js'
import { fold, limited, table } from './blocks.js'
import { code } from './escape.js'
import { placeLink, type Links } from './links.js'

type ChangedFunction = Report['functions'][number]

function delta(head: number, base: number | undefined): string {
  if (base === undefined || base === head) return String(head)
  return `${base} → ${head} (${head > base ? '+' : '−'}${Math.abs(head - base)})`
}

function growth({ growth: head, base }: ChangedFunction): string {
  const classes = base && base.growth !== head ? [base.growth, head] : [head]
  return classes.map((name) => (name === null ? 'unknown' : code(name))).join(' → ')
}

function movement({ cognitive, cyclomatic, base }: ChangedFunction): number {
  return Math.abs(cognitive - (base?.cognitive ?? 0)) + Math.abs(cyclomatic - (base?.cyclomatic ?? 1))
}

export function complexitySection(functions: ChangedFunction[], links: Links, limit: number): string {
  if (functions.length === 0) return ''
  const rows = (shown: ChangedFunction[]): string[][] =>
    shown.map((changed) => [
      placeLink(links, changed, { label: changed.name }) + (changed.base ? '' : ' (new)'),
      delta(changed.cyclomatic, changed.base?.cyclomatic),
      delta(changed.cognitive, changed.base?.cognitive),
      growth(changed),
    ])
  const sorted = functions.toSorted((a, b) => movement(b) - movement(a))
  return fold(
    `Complexity of ${plural(functions.length, 'changed function')}`,
    limited(sorted, limit, (shown) =>
      table(['Function', 'Cyclomatic', 'Cognitive', 'Estimated growth'], rows(shown)),
    ),
  )
}
