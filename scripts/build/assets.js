import { createHash } from 'node:crypto'
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { build, version } from 'esbuild'
import { buildExplorer } from './explorer.js'
import { ROOT } from './project.js'

/** The form that `requireCompiled` loads: a hash, then the module as a function, in ASCII. */
function wrapForCodeCache(code) {
  const ascii = code.replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
  const hash = createHash('sha256').update(ascii).digest('hex').slice(0, 16)
  return `// ${hash}\n(function (exports, require, module, __filename, __dirname) {${ascii}})\n`
}

/** ts-morph and its compiler as one CommonJS file. That takes seconds, so a quick build reuses the last one. */
async function bundleTsMorph(source, target, { quick }) {
  const release = JSON.parse(readFileSync(join(ROOT, 'node_modules/ts-morph/package.json'), 'utf8')).version
  const kept = join(ROOT, `node_modules/.cache/ts-morph-wrapped-${release}-${version}.cjs`)
  if (quick && existsSync(kept)) {
    cpSync(kept, target)
    return []
  }
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [source],
    outfile: target,
    bundle: true,
    minify: true,
    platform: 'node',
    target: 'node20',
    external: ['source-map-support'],
    legalComments: 'none',
    metafile: true,
    logLevel: 'error',
  })
  writeFileSync(target, wrapForCodeCache(readFileSync(target, 'utf8')))
  cpSync(target, kept)
  return Object.keys(metafile.inputs)
}

function copy(source, target) {
  cpSync(source, target, { recursive: true, filter: (file) => basename(file) !== '__pycache__' })
  return [source]
}

/** Assets that are built and not just copied. Each returns the files it was made from, for the notices. */
const BUILDERS = { explorer: buildExplorer, 'ts-morph.cjs': bundleTsMorph }

/** Writes all that src/assets/manifest.json lists, and returns the files that went into it. */
export async function buildAssets(out, options) {
  const manifest = JSON.parse(readFileSync(join(ROOT, 'src/assets/manifest.json'), 'utf8'))
  const inputs = []
  for (const [name, path] of Object.entries(manifest)) {
    const [source, target] = [join(ROOT, path), join(out, 'assets', name)]
    if (options.quick && !existsSync(source)) continue
    mkdirSync(dirname(target), { recursive: true })
    inputs.push(...(await (BUILDERS[name] ?? copy)(source, target, options)))
  }
  writeFileSync(join(out, 'package.json'), '{ "type": "module" }\n')
  return inputs
}
