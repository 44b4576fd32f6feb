import { Ajv } from 'ajv'
import schema from '../../schemas/report.schema.json' with { type: 'json' }
import type { Report } from '../model/report.js'

/** Fields that the schema does not know are dropped. */
export function validReport(value: unknown): Report {
  const ajv = new Ajv({ strict: false, removeAdditional: true })
  if (ajv.validate<Report>(schema, value)) return value
  throw new Error(`it is not a valid report: ${ajv.errorsText(ajv.errors, { dataVar: 'report' })}`)
}
