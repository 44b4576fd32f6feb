import { join, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type * as Host from '../../src/host.js'

export const PROJECT_ROOT = resolve(fileURLToPath(import.meta.url), '../../..')

export const DIST = resolve(process.env.PACEGATE_DIST ?? join(PROJECT_ROOT, 'dist'))

/** The built library that the action runs too. From its sources the app takes only types. */
export const library = (await import(pathToFileURL(join(DIST, 'host.js')).href)) as typeof Host
