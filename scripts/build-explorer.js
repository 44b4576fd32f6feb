import { mkdir, readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const root = fileURLToPath(new URL('..', import.meta.url))

/**
 * Builds the explorer's script, styles, highlighting worker and grammars into `assetsDir`/explorer.
 * Returns the folders of the packages bundled there, relative to the project, for the notices file.
 */
export async function buildExplorer(assetsDir) {
  const outdir = join(assetsDir, 'explorer')
  await mkdir(outdir, { recursive: true })
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: {
      app: 'src/explorer/client/main.tsx',
      highlighter: 'src/explorer/client/code/highlight-worker.ts',
    },
    tsconfig: 'src/explorer/client/tsconfig.json',
    outdir,
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2023',
    legalComments: 'none',
    metafile: true,
  })
  await writeGrammars(outdir)
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs))
  const folders = inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [])
  return [...new Set([...folders, 'node_modules/@shikijs/langs'])].sort()
}

/** One file a grammar, so that a report carries only those that its sources need. */
async function writeGrammars(outdir) {
  const grammars = JSON.parse(await readFile(join(root, 'src/explorer/grammars.json'), 'utf8'))
  for (const name of Object.keys(grammars)) {
    const { default: registrations } = await import(`shiki/langs/${name}.mjs`)
    const distinct = new Map(registrations.map((registration) => [registration.name, registration]))
    await writeFile(join(outdir, `${name}.grammar.json`), JSON.stringify([...distinct.values()]))
  }
}
