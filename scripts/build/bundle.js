import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import ncc from '@vercel/ncc'
import { build, transform } from 'esbuild'
import { ROOT } from './project.js'

/** Module ids are hashes of paths, so this folder must be the same in every build. */
const COMPILED = join(ROOT, 'node_modules/.cache/pacegate-compiled')

/** ncc's own TypeScript loader takes `nodenext` for CommonJS, and so cannot resolve ESM-only packages. */
async function compileSources() {
  rmSync(COMPILED, { recursive: true, force: true })
  await build({
    absWorkingDir: ROOT,
    entryPoints: { index: 'src/entries.ts' },
    outdir: COMPILED,
    bundle: true,
    splitting: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    target: 'node20',
    // The package's main file hides its requires from bundlers.
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    logLevel: 'error',
  })
  writeFileSync(join(COMPILED, 'package.json'), '{ "type": "module" }')
  return join(COMPILED, 'index.js')
}

/** esbuild minifies in a fraction of the time that ncc's own minifier takes. */
async function minified(source) {
  // Names stay: some libraries tell errors apart by class name, and stack traces remain readable.
  const options = {
    minifyWhitespace: true,
    minifySyntax: true,
    format: 'esm',
    target: 'node20',
    legalComments: 'none',
  }
  return (await transform(source.toString(), options)).code
}

/** Bundles every entry with ncc, one chunk for each dynamic import, and returns the files that went in. */
export async function bundle(out) {
  process.chdir(ROOT)
  const { code, assets, stats } = await ncc(await compileSources(), {
    esm: true,
    cache: false,
    quiet: true,
    target: 'es2022',
    // Assets are listed in the manifest, so ncc must not guess at others.
    filterAssetBase: join(ROOT, 'no-assets'),
  })
  const chunks = Object.entries(assets).filter(([name]) => name !== 'package.json')
  mkdirSync(join(out, 'bundle'), { recursive: true })
  for (const [name, { source }] of [['index.js', { source: code }], ...chunks]) {
    if (!/^(\d+\.)?index\.js$/.test(name))
      throw new Error(`ncc emitted ${name}; list it in the asset manifest.`)
    writeFileSync(join(out, 'bundle', name), await minified(source))
  }
  const { modules, chunkGraph } = stats.compilation
  return [...modules]
    .filter((module) => chunkGraph.getNumberOfModuleChunks(module) > 0)
    .flatMap((module) => module.modules ?? [module])
    .flatMap((module) => module.resource ?? [])
    .filter((file) => !file.startsWith(COMPILED))
}
