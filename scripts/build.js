import { mkdirSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { writeAnalyserVersion } from './build/analyser-version.js'
import { buildAssets } from './build/assets.js'
import { writeLaunchers } from './build/launchers.js'
import { ROOT } from './build/project.js'
import { bundleQuickly } from './build/quick.js'

const { values } = parseArgs({ options: { quick: { type: 'boolean' }, out: { type: 'string' } } })
const out = resolve(values.out ?? join(ROOT, 'dist'))
for (const folder of ['bundle', 'assets', 'types'])
  rmSync(join(out, folder), { recursive: true, force: true })
mkdirSync(out, { recursive: true })
await bundleQuickly(out)
await buildAssets(out, values)
await writeLaunchers(out)
writeAnalyserVersion(out)
