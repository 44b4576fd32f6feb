import { readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { build } from 'esbuild'
import { ROOT } from './project.js'

/** Builds the explorer's script, styles, highlighting worker and grammars, and returns what went into them. */
export async function buildExplorer(source, target) {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: { app: join(source, 'main.tsx'), highlighter: join(source, 'code/highlight-worker.ts') },
    tsconfig: join(source, 'tsconfig.json'),
    outdir: target,
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2023',
    legalComments: 'none',
    metafile: true,
    logLevel: 'error',
  })
  const bundled = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs))
  return [...bundled, ...(await writeGrammars(target))]
}

/** One file a grammar, so that a report carries only those that its sources need. */
async function writeGrammars(target) {
  const names = Object.keys(JSON.parse(await readFile(join(ROOT, 'src/explorer/grammars.json'), 'utf8')))
  for (const name of names) {
    const { default: registrations } = await import(`shiki/langs/${name}.mjs`)
    const distinct = new Map(registrations.map((registration) => [registration.name, registration]))
    await writeFile(join(target, `${name}.grammar.json`), JSON.stringify([...distinct.values()]))
  }
  return names.map((name) => `node_modules/@shikijs/langs/dist/${name}.mjs`)
}
