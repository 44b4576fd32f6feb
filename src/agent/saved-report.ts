import { readFile } from 'node:fs/promises'
import { Ajv } from 'ajv'
import schema from '../../schemas/report.schema.json' with { type: 'json' }
import type { ExplorerInput } from '../explorer/input.js'
import { messageOf, PacegateError } from '../model/errors.js'
import type { Report } from '../model/report.js'
import { openSubject } from '../pipeline/project.js'

/** A report.json from an earlier run. Its sources come from the commits it names, where `cwd` has them. */
export async function readSavedReport(file: string, cwd: string): Promise<ExplorerInput> {
  const report = await parseReport(file)
  return {
    report,
    imports: [],
    async readSource(path, side) {
      const commit = (side === 'base' ? report.base : report.head)?.commit ?? undefined
      const subject = await openSubject(cwd, commit).catch(() => undefined)
      return subject?.snapshot.text(path)
    },
  }
}

async function parseReport(file: string): Promise<Report> {
  try {
    const value: unknown = JSON.parse((await readFile(file, 'utf8')).replace(/^\uFEFF/, ''))
    const ajv = new Ajv({ strict: false, removeAdditional: true })
    if (ajv.validate<Report>(schema, value)) return value
    throw new Error(ajv.errorsText(ajv.errors, { dataVar: 'report' }))
  } catch (cause) {
    throw new PacegateError(
      `Could not read ${file} as a report: ${messageOf(cause)}`,
      'Give the report.json that `--out` or the action wrote.',
      { cause },
    )
  }
}
