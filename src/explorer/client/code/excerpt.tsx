import { snippetLanguageOf } from '../../../model/paths.js'
import type { Side } from '../../payload.js'
import { useModel } from '../data/model.js'
import { useAsync, type Outcome } from '../data/use-async.js'
import { CodeLines, splitLines, type LineStyle } from './code-lines.js'

export function useSource(path: string, side: Side): Outcome<string | undefined> {
  const model = useModel()
  return useAsync(() => model.sourceOf(path, side), [model, path, side])
}

interface ExcerptProps {
  path: string
  side: Side
  from: number
  to: number
  styleOf: (line: number) => LineStyle
}

export function Excerpt({ path, side, from, to, styleOf }: ExcerptProps) {
  const { value: text, loading, error } = useSource(path, side)
  const first = Math.max(1, from)
  if (loading) return <div class="excerpt" style={{ height: `${20 * (to - first + 1) + 12}px` }} />
  if (text === undefined) return <p class="excerpt missing">{error ?? 'The source is not in this report.'}</p>
  return (
    <div class="excerpt">
      <CodeLines
        lines={dedent(splitLines(text).slice(first - 1, to))}
        language={first === 1 ? path : snippetLanguageOf(path)}
        firstLine={first}
        styleOf={styleOf}
      />
    </div>
  )
}

function dedent(lines: string[]): string[] {
  const margin = Math.min(...lines.map((line) => line.search(/\S/)).filter((column) => column >= 0))
  return lines.map((line) => line.slice(margin))
}
