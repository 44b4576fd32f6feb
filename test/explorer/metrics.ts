export function file(path: string, codeLines: number, metrics = {}) {
  return { path, language: 'typescript', bytes: 10 * codeLines, lines: codeLines, codeLines, metrics }
}

export function fn(path: string, name: string, startLine: number, endLine: number, cognitive = 0) {
  const codeLines = endLine - startLine + 1
  return { path, name, startLine, endLine, codeLines, cognitive, cyclomatic: 1, growth: null, metrics: {} }
}
