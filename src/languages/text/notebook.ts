interface Cell {
  type: unknown
  text: string
}

/** Cell magics whose body is still Python. */
const PYTHON_CELL_MAGIC = /^\s*%%(?:time|timeit|capture|prun)\b/

function fieldOf(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[name] : undefined
}

function cellsOf(text: string): Cell[] | undefined {
  let notebook: unknown
  try {
    notebook = JSON.parse(text)
  } catch {
    return undefined
  }
  const cells = fieldOf(notebook, 'cells')
  if (!Array.isArray(cells)) return undefined
  return cells.map((cell) => ({
    type: fieldOf(cell, 'cell_type'),
    text: [fieldOf(cell, 'source')]
      .flat()
      .filter((part) => typeof part === 'string')
      .join(''),
  }))
}

/** The code cells as one Python file, with magics and shell escapes blanked; undefined when it is no notebook. */
export function notebookCode(text: string): string | undefined {
  return cellsOf(text)
    ?.filter(
      (cell) => cell.type === 'code' && (!/^\s*%%/.test(cell.text) || PYTHON_CELL_MAGIC.test(cell.text)),
    )
    .map((cell) => `${cell.text.replace(/^[ \t]*(?:%%?[a-z]|![^=]|\?).*/gm, '').trimEnd()}\n`)
    .join('')
}

export function measureNotebook(text: string): Record<string, number> {
  const cells = cellsOf(text)
  if (!cells) return {}
  const count = (type: string) => cells.filter((cell) => cell.type === type).length
  return { codeCells: count('code'), markdownCells: count('markdown') }
}
