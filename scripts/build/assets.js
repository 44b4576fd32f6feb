import { createHash } from 'node:crypto'
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { build, version } from 'esbuild'
import { buildExplorer } from './explorer.js'
import { parserExports, parserSource } from './parser.js'
import { ROOT } from './project.js'

/** These builds take seconds, so a quick build reuses the last one that was made from the same `recipe`. */
async function bundleOnce(target, recipe, { quick }, entry) {
  const release = JSON.parse(readFileSync(join(ROOT, 'node_modules/ts-morph/package.json'), 'utf8')).version
  const hash = createHash('sha256').update([release, version, recipe].join()).digest('hex').slice(0, 16)
  const kept = join(ROOT, `node_modules/.cache/${hash}-${basename(target)}`)
  if (quick && existsSync(kept)) {
    cpSync(kept, target)
    return []
  }
  const { metafile } = await build({
    ...entry(),
    absWorkingDir: ROOT,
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
  cpSync(target, kept)
  return Object.keys(metafile.inputs).filter((input) => input !== '<stdin>')
}

function bundleTsMorph(source, target, options) {
  return bundleOnce(target, '', options, () => ({ entryPoints: [source] }))
}

function bundleParser(source, target, options) {
  const exported = parserExports()
  const contents = () => parserSource(readFileSync(source, 'utf8'), exported)
  return bundleOnce(target, [exported, readFileSync(join(ROOT, 'scripts/build/parser.js'))], options, () => ({
    stdin: { contents: contents() },
  }))
}

function bundleFlow(source, target, options) {
  const recipe = readFileSync(join(dirname(source), 'package.json'))
  return bundleOnce(target, recipe, options, () => ({ entryPoints: [source] }))
}

function copy(source, target) {
  cpSync(source, target, { recursive: true, filter: (file) => basename(file) !== '__pycache__' })
  return [source]
}

/** Assets that are built and not just copied. Each returns the files it was made from, for the notices. */
const BUILDERS = {
  explorer: buildExplorer,
  'ts-morph.cjs': bundleTsMorph,
  'ts-parser.cjs': bundleParser,
  'flow-remove-types.cjs': bundleFlow,
}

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
