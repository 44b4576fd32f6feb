import type { FileFacts } from '../model/facts.js'

export { readerOf } from './readers.js'
export { ANALYSER_VERSION } from './version.js'

/**
 * The facts of any text file. An outline has its metrics and imports, and nothing that rules could read.
 * A run whose facts are all cached never loads the extractor.
 */
export async function extractFacts(
  path: string,
  text: string,
  isOutline = false,
  isHandwritten = false,
): Promise<FileFacts> {
  return (await import('./facts.js')).factsOf(path, text, isOutline, isHandwritten)
}
