import type { Config } from '../model/config.js'
import { configError, formatPath, type ConfigDocument, type Entry } from './document.js'
import { describeProblems } from './problems.js'
import { nestEntries, readProperties } from './properties.js'
import { configSchema } from './schema.js'
import { readSpringYaml, readYaml } from './yaml.js'

const MAX_CONFIG_LENGTH = 256 * 1024

export function defaultConfig(): Config {
  return configSchema().parse({})
}

function isSpringFile(fileName: string): boolean {
  return /(^|[/\\])application[^/\\]*\.(properties|ya?ml)$/.test(fileName)
}

function springEntries(text: string, fileName: string): Entry[] {
  if (!text.includes('pacegate')) return []
  if (!fileName.endsWith('.properties')) return readSpringYaml(text, fileName)
  return readProperties(text).filter(({ path }) => formatPath(path).startsWith('pacegate.'))
}

function normalised(text: string): string {
  return text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n')
}

function readDocument(text: string, fileName: string): ConfigDocument {
  if (isSpringFile(fileName)) return nestEntries(springEntries(text, fileName), fileName)
  if (text.length > MAX_CONFIG_LENGTH) {
    throw configError(fileName, 1, 'the config is larger than 256 KiB.', 'Check that this is the right file.')
  }
  if (/\.properties$/i.test(fileName)) return nestEntries(readProperties(text), fileName)
  // Editors allow comment lines in JSON configs.
  return readYaml(fileName.endsWith('.json') ? text.replace(/^[ \t]*\/\/.*/gm, '') : text, fileName)
}

/** False for a Spring file without `pacegate.` keys. */
export function holdsConfig(text: string, fileName: string): boolean {
  return !isSpringFile(fileName) || springEntries(normalised(text), fileName).length > 0
}

/** The format follows from `fileName`. Paths in the config are relative to `directory`. */
export function parseConfig(text: string, fileName: string, directory = ''): Config {
  const document = readDocument(normalised(text), fileName)
  const result = configSchema(directory).safeParse(document.value, { reportInput: true })
  if (!result.success) throw describeProblems(result.error.issues, document, fileName)
  return result.data
}
