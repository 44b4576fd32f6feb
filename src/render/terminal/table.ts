import { stripVTControlCharacters } from 'node:util'

const widthOf = (cell: string) => stripVTControlCharacters(cell).length

/** Aligns cells, coloured or not, in columns. */
export function alignColumns(rows: string[][]): string[] {
  const widths: number[] = []
  for (const row of rows)
    row.forEach((cell, index) => (widths[index] = Math.max(widths[index] ?? 0, widthOf(cell))))
  return rows.map((row) =>
    row
      .map((cell, index) => cell + ' '.repeat((widths[index] ?? 0) - widthOf(cell)))
      .join('  ')
      .trimEnd(),
  )
}
