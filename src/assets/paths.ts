import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import manifest from './manifest.json' with { type: 'json' }

const thisFile = fileURLToPath(import.meta.url)

/** False when the TypeScript sources run directly, as they do in unit tests. */
export const isBundled = !thisFile.endsWith('.ts')

/** A file in the built folder, such as `parse-worker.js`. Chunks lie one level below that folder. */
export function distPath(...parts: string[]): string {
  return join(dirname(thisFile), isBundled ? '..' : '../../dist', ...parts)
}

/** A file or folder that ships beside the bundle, by its name in the manifest. */
export function assetPath(name: keyof typeof manifest): string {
  return isBundled ? distPath('assets', name) : join(dirname(thisFile), '../..', manifest[name])
}
