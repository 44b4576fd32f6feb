import type { Config } from '../model/config.js'
import { compileGlobs } from './glob.js'

/** Whether `include` and `exclude` ask for findings in a file. */
export function createPathFilter(
  config: Pick<Config, 'include' | 'exclude' | 'overruled'>,
): (path: string) => boolean {
  const included = config.include.length > 0 ? compileGlobs(config.include) : () => true
  const excluded = config.exclude.length > 0 ? compileGlobs(config.exclude) : () => false
  return (path) => (included(path) && !excluded(path)) || config.overruled?.files.has(path) === true
}
