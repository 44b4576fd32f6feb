import type { ComponentChildren } from 'preact'
import { useMemo } from 'preact/hooks'
import type { Token } from './highlight-protocol.js'
import { useHighlight } from './highlight.js'

export function splitLines(text: string): string[] {
  return text.replace(/\r?\n$/, '').split(/\r?\n/)
}

export interface Mark {
  column: number
  length: number
  kind: string
}

export interface LineStyle {
  class?: string
  gutter?: ComponentChildren
  marks?: Mark[]
  /** Shown under the line. */
  note?: ComponentChildren
}

interface CodeLinesProps {
  lines: string[]
  language: string
  firstLine?: number
  styleOf: (line: number) => LineStyle
}

export function CodeLines({ lines, language, firstLine = 1, styleOf }: CodeLinesProps) {
  const tokens = useHighlight(lines.join('\n'), language)
  return (
    <div class="code-lines">
      {lines.map((text, index) => (
        <Line
          key={index}
          number={firstLine + index}
          text={text}
          tokens={tokens?.[index]}
          look={styleOf(firstLine + index)}
        />
      ))}
    </div>
  )
}

function Line({
  number,
  text,
  tokens,
  look,
}: {
  number: number
  text: string
  tokens?: Token[]
  look: LineStyle
}) {
  const { marks } = look
  const content = useMemo(() => paint(tokens ?? [[text, undefined]], marks), [text, tokens, marks])
  return (
    <>
      <div class={`line ${look.class ?? ''}`} data-line={number}>
        {look.gutter}
        <span class="line-number">{number}</span>
        <span class="line-text">{content}</span>
      </div>
      {look.note}
    </>
  )
}

function paint(tokens: Token[], marks: Mark[] = []) {
  let column = 0
  return tokens.map(([text, color], index) => {
    const start = column
    column += text.length
    const pieces: ComponentChildren[] = []
    let done = 0
    for (const mark of marks) {
      const from = Math.max(mark.column - start, done)
      const to = Math.min(mark.column + mark.length - start, text.length)
      if (from >= to) continue
      pieces.push(text.slice(done, from), <mark class={mark.kind}>{text.slice(from, to)}</mark>)
      done = to
    }
    return (
      <span key={index} style={{ color }}>
        {pieces}
        {text.slice(done)}
      </span>
    )
  })
}

/** Code that stands on no line of a file, such as an example. */
export function CodeBlock({ text, language }: { text: string; language: string }) {
  const lines = splitLines(text)
  const tokens = useHighlight(lines.join('\n'), language)
  return (
    <pre class="code-block">
      {lines.map((line, index) => [paint(tokens?.[index] ?? [[line, undefined]]), '\n'])}
    </pre>
  )
}
