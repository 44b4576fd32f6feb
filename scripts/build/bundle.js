import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import ncc from '@vercel/ncc'
import { transform } from 'esbuild'
import { ROOT } from './project.js'

/** esbuild minifies in a fraction of the time that ncc's own minifier takes. */
async function minified(source) {
  // Some libraries tell their errors and signals apart by class name.
  const options = { minify: true, keepNames: true, format: 'esm', target: 'node20', legalComments: 'none' }
  return (await transform(source.toString(), options)).code
}

/** Bundles every entry with ncc, one chunk for each dynamic import, and returns the files that went in. */
export async function bundle(out) {
  // Module ids are hashes of paths from the current folder.
  process.chdir(ROOT)
  const { code, assets, stats } = await ncc(join(ROOT, 'src/entries.ts'), {
    esm: true,
    cache: false,
    quiet: true,
    transpileOnly: true,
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
}
