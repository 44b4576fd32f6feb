import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { distPath, isBundled } from '../assets/paths.js'

/**
 * A hash of the analyser's sources and parsers, written by the build. Sources that run directly may change at
 * any time, so nothing that they store outlives their process.
 */
export const ANALYSER_VERSION = isBundled
  ? readFileSync(distPath('analyser-version'), 'utf8').trim()
  : randomUUID()
