import { mkdir, writeFile } from 'node:fs/promises'
import { resolve } from 'node:path'
import { renderHtml } from '../explorer/html.js'
import type { ExplorerInput } from '../explorer/input.js'
import { messageOf, PacegateError } from '../model/errors.js'
import { renderSummary } from '../render/markdown/summary.js'
import { renderSarif } from '../render/sarif/index.js'

export type OutputPaths = Record<'report' | 'sarif' | 'summary' | 'html', string>

export async function writeOutputs(result: ExplorerInput, directory: string): Promise<OutputPaths> {
  const write = async (name: string, text: string) => {
    const file = resolve(directory, name)
    try {
      await mkdir(directory, { recursive: true })
      await writeFile(file, text)
    } catch (cause) {
      throw new PacegateError(
        `Could not write ${file}: ${messageOf(cause)}`,
        'Choose a folder that you may write to.',
        { cause },
      )
    }
    return file
  }
  const { report } = result
  return {
    report: await write('report.json', `${JSON.stringify(report, null, 2)}\n`),
    sarif: await write('report.sarif', `${JSON.stringify(renderSarif(report), null, 2)}\n`),
    summary: await write('summary.md', renderSummary(report)),
    html: await write('report.html', await renderHtml(result)),
  }
}
