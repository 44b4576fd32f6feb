import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { ROOT } from './project.js'

async function exportedNames(source) {
  const entryPoints = [join(ROOT, source)].filter(existsSync)
  const { metafile } = await build({ entryPoints, format: 'esm', write: false, metafile: true, outdir: '.' })
  return Object.values(metafile.outputs).flatMap((output) => output.exports)
}

const from = (names) => `import { ${names} } from './bundle/index.js'\n`

/** Node can cache compiled ES modules from version 22 on. */
const COMPILE_CACHE = `import module from 'node:module'
if (!process.argv.includes('--no-cache')) module.enableCompileCache?.()
`

/** The small files at the top of dist/, each of which starts one part of the bundle. */
export async function writeLaunchers(out) {
  const library = (await exportedNames('src/index.ts')).join(', ')
  const host = (await exportedNames('src/host.ts')).join(', ')
  const launchers = {
    'cli.js': `#!/usr/bin/env node\n${from('loadCli')}${COMPILE_CACHE}await (await loadCli()).main()\n`,
    'action.js': `${from('loadAction')}await (await loadAction()).main()\n`,
    'parse-worker.js': `${from('loadParseWorker')}await loadParseWorker()\n`,
    'index.js': `${from('loadLibrary')}export const { ${library} } = await loadLibrary()\n`,
    'host.js': `${from('loadHost')}export const { ${host} } = await loadHost()\n`,
  }
  for (const [name, text] of Object.entries(launchers)) {
    writeFileSync(join(out, name), text, { mode: text.startsWith('#!') ? 0o755 : 0o644 })
  }
}
