import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createGenerator } from 'ts-json-schema-generator'
import { tsImport } from 'tsx/esm/api'
import { ROOT } from './project.js'

/** The JSON Schemas of the config and the report, from the sources that define them. */
export async function writeSchemas(folder) {
  const { configJsonSchema } = await tsImport('../../src/config/shape.ts', import.meta.url)
  const report = createGenerator({
    path: join(ROOT, 'src/model/report.ts'),
    type: 'Report',
    skipTypeCheck: true,
    // Later releases add fields without a new schema version.
    additionalProperties: true,
  }).createSchema('Report')
  mkdirSync(folder, { recursive: true })
  for (const [name, schema] of Object.entries({ config: configJsonSchema(), report })) {
    const titled = { $schema: schema.$schema, title: `Pacegate ${name}`, ...schema }
    writeFileSync(join(folder, `${name}.schema.json`), `${JSON.stringify(titled, null, 2)}\n`)
  }
}
