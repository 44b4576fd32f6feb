interface Cell {
  cell_type?: unknown
  source?: unknown
}

/** A notebook's cells as a script, without their outputs. Undefined when the text is no notebook. */
export function notebookText(json: string): string | undefined {
  try {
    const { cells } = JSON.parse(json) as { cells: Cell[] }
    return cells.map(cellText).join('\n\n')
  } catch {
    return undefined
  }
}

function cellText({ cell_type: kind, source }: Cell): string {
  const text = [source].flat().join('').trimEnd()
  return kind === 'code' ? `# %%\n${text}` : `# %% [${String(kind)}]\n${text.replace(/^/gm, '# ')}`
}
