import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

export const PROJECT_ROOT = resolve(fileURLToPath(import.meta.url), '../../..')

/** The folder of the built product under test. */
export const DIST = resolve(process.env.PACEGATE_DIST ?? join(PROJECT_ROOT, 'dist'))

export function distFile(...parts: string[]): string {
  return join(DIST, ...parts)
}
