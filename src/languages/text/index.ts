import type { FileMetrics } from '../../model/report.js'
import { LineCounts } from '../measure/lines.js'
import { SourceText } from '../source-text.js'
import { measureMarkdown } from './markdown.js'
import { measureNotebook } from './notebook.js'
import { measureStylesheet } from './stylesheet.js'

export { notebookCode } from './notebook.js'

const LANGUAGES = new Map(
  Object.entries({
    markdown: 'md mdx markdown',
    css: 'css',
    scss: 'scss',
    less: 'less',
    notebook: 'ipynb',
    json: 'json jsonc',
    yaml: 'yml yaml',
    toml: 'toml',
    html: 'html htm',
    xml: 'xml svg',
    sql: 'sql',
    shell: 'sh bash zsh',
  }).flatMap(([language, extensions]) => extensions.split(' ').map((extension) => [extension, language])),
)

export function textLanguageOf(path: string): string {
  return LANGUAGES.get(/\.(\w+)$/.exec(path)?.[1]?.toLowerCase() ?? '') ?? 'text'
}

/** The metrics of a file that is not analysed as code. */
export function measureText(path: string, text: string): Omit<FileMetrics, 'path'> {
  const language = textLanguageOf(path)
  const source = new SourceText(text)
  return { language, bytes: Buffer.byteLength(text), lines: source.lineCount, ...measureAs(language, source) }
}

function measureAs(language: string, source: SourceText): Pick<FileMetrics, 'codeLines' | 'metrics'> {
  if (language === 'css' || language === 'scss' || language === 'less')
    return measureStylesheet(source, language !== 'css')
  const codeLines = new LineCounts(source, []).codeLines()
  if (language === 'markdown') return { codeLines, metrics: measureMarkdown(source.text) }
  return { codeLines, metrics: language === 'notebook' ? measureNotebook(source.text) : {} }
}
