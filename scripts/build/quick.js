import { join } from 'node:path'
import { build } from 'esbuild'
import { ROOT } from './project.js'

/** The layout of the real bundle, made in seconds and not minified, for development. */
export async function bundleQuickly(out) {
  await build({
    absWorkingDir: ROOT,
    entryPoints: { index: 'src/entries.ts' },
    outdir: join(out, 'bundle'),
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    // Bundled CommonJS packages call `require` for Node's own modules.
    banner: {
      js: "import { createRequire as $require } from 'node:module'; const require = $require(import.meta.url);",
    },
    logLevel: 'error',
  })
}
