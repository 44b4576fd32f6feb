import picocolors from 'picocolors'

export type Colours = ReturnType<typeof picocolors.createColors>

export function coloursFor(enabled: boolean): Colours {
  return picocolors.createColors(enabled)
}

/** One line that cannot move the cursor, restyle the terminal, reorder text or give a CI runner a command. */
export function printable(text: string): string {
  return text
    .replaceAll('\t', '  ')
    .replace(/\r?\n/g, ' ')
    .replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, '\uFFFD')
    .replace(/^(\s*):(?=:)/, '$1: ')
    .replace(/##(?=(vso)?\[)/g, '## ')
}

/** As `printable`, for text whose line breaks matter. */
export function printableLines(text: string): string[] {
  return text.split(/\r?\n/).map(printable)
}

/** Breaks at spaces, but never before a word that would start a runner's command. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = []
  let line = ''
  for (const word of text.split(' ')) {
    if (line && line.length + word.length >= width && word && !word.startsWith('::')) {
      lines.push(line)
      line = word
    } else {
      line = line ? `${line} ${word}` : word
    }
  }
  return [...lines, line]
}

export function indent(lines: string[], depth = 2): string[] {
  return lines.map((line) => (line ? ' '.repeat(depth) + line : line))
}

export function clip(text: string, width: number): string {
  return text.length > width ? `${text.slice(0, Math.max(1, width - 1))}…` : text
}
