import type { Benchmark, LineProfile } from '../../../../model/report.js'
import { formatDuration } from '../../../../model/units.js'
import { groupBy } from '../../../insight/group.js'
import type { Side } from '../../../payload.js'
import { Excerpt } from '../../code/excerpt.js'
import { Segments } from '../../parts/controls.js'
import { Icon } from '../../parts/icon.js'
import { Panel } from '../../parts/panel.js'
import { formatCompact, percent, prettyGrowth } from '../../parts/text.js'
import { adjust, codeLink } from '../../route.js'

const CONTEXT_LINES = 2
const MAX_GAP = 8

export function LineHeat({ benchmark, wanted }: { benchmark: Benchmark; wanted: Side }) {
  const sides = (['base', 'head'] as const).filter((side) => benchmark[side]?.lines?.length)
  const side = sides.includes(wanted) ? wanted : sides[0]
  if (!side) return null
  const lines = benchmark[side]?.lines ?? []
  const timed = lines.some((line) => line.timeShare !== undefined)
  const allHits = lines.reduce((sum, line) => sum + line.hits, 0)
  const shareOf = (line: LineProfile) => (timed ? (line.timeShare ?? 0) : line.hits / (allHits || 1))
  const options = { base: 'Base', head: 'Head' }
  return (
    <Panel
      title={timed ? 'Where the time goes' : 'Where the steps go'}
      aside={
        sides.length > 1 && (
          <Segments label="Side" value={side} options={options} onChange={(side) => adjust({ side })} />
        )
      }
    >
      {[...groupBy(lines, (line) => line.path)].map(([path, profiled]) => (
        <div key={path} class="code-frame">
          <a class="code-caption" href={codeLink({ path, startLine: profiled[0]?.line }, side)}>
            <span class="profile">
              <span>share</span>
              <span>time</span>
              <span>hits</span>
              <span>growth</span>
            </span>
            <Icon name="file" />
            <span class="clip">{path}</span>
          </a>
          {stretches(profiled).map(({ from, to }) => (
            <Excerpt
              key={from}
              path={path}
              side={side}
              from={from - CONTEXT_LINES}
              to={to + CONTEXT_LINES}
              styleOf={(number) => {
                const line = profiled.find((each) => each.line === number)
                const share = line ? shareOf(line) : 0
                return {
                  class: `glow-${Math.min(4, Math.round(4 * Math.sqrt(share)))}`,
                  gutter: <Profile line={line} share={share} />,
                }
              }}
            />
          ))}
        </div>
      ))}
    </Panel>
  )
}

function Profile({ line, share }: { line: LineProfile | undefined; share: number }) {
  if (!line) return <span class="profile" />
  return (
    <span class="profile">
      <span class="share">
        <i style={{ width: percent(share) }} />
        {share >= 0.005 && `${Math.round(share * 100)}%`}
      </span>
      <span>{line.nanoseconds ? formatDuration(line.nanoseconds) : ''}</span>
      <span>{formatCompact(line.hits)}</span>
      <span>{prettyGrowth(line.growth ?? '')}</span>
    </span>
  )
}

function stretches(lines: LineProfile[]): { from: number; to: number }[] {
  const found: { from: number; to: number }[] = []
  for (const { line } of lines.toSorted((a, b) => a.line - b.line)) {
    const last = found.at(-1)
    if (last && line - last.to <= MAX_GAP) last.to = line
    else found.push({ from: line, to: line })
  }
  return found
}
