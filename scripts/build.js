// Builds dist/ and schemas/.
//   --quick    bundle with esbuild, in seconds, without types, notices or schemas
//   --out DIR  build there in place of dist/, and leave schemas/ alone
//   --check    change nothing, and fail unless dist/ and schemas/ equal a fresh build
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { writeAnalyserVersion } from './build/analyser-version.js'
import { buildAssets } from './build/assets.js'
import { differences } from './build/compare.js'
import { writeLaunchers } from './build/launchers.js'
import { writeNotices } from './build/notices.js'
import { ROOT } from './build/project.js'
import { bundleQuickly } from './build/quick.js'

async function writeSchemas(folder) {
  await (await import('./build/schemas.js')).writeSchemas(folder)
}

async function build(out, { quick = false }) {
  for (const folder of ['bundle', 'assets', 'types'])
    rmSync(join(out, folder), { recursive: true, force: true })
  mkdirSync(out, { recursive: true })
  const assetInputs = await buildAssets(out, { quick })
  await writeLaunchers(out)
  writeAnalyserVersion(out)
  if (quick) return bundleQuickly(out)
  const [{ bundle }, { writeTypes }] = await Promise.all([
    import('./build/bundle.js'),
    import('./build/types.js'),
  ])
  writeNotices(out, [...assetInputs, ...(await bundle(out))])
  writeTypes(out)
}

async function check() {
  const fresh = mkdtempSync(join(tmpdir(), 'pacegate-build-'))
  try {
    await writeSchemas(join(fresh, 'schemas'))
    await build(join(fresh, 'dist'), {})
    const stale = ['dist', 'schemas'].flatMap((name) =>
      differences(join(fresh, name), join(ROOT, name)).map((path) => `${name}/${path}`),
    )
    if (stale.length === 0) return console.log('dist/ and schemas/ are current.')
    console.error(
      `These differ from a fresh build. Run \`npm run build\` and commit the result.\n${stale.join('\n')}`,
    )
    process.exitCode = 1
  } finally {
    rmSync(fresh, { recursive: true, force: true })
  }
}

const { values } = parseArgs({
  options: { quick: { type: 'boolean' }, check: { type: 'boolean' }, out: { type: 'string' } },
})

if (values.check) {
  await check()
} else {
  // The action embeds the report's schema, so the schemas come first.
  if (!values.quick && !values.out) await writeSchemas(join(ROOT, 'schemas'))
  await build(resolve(values.out ?? join(ROOT, 'dist')), values)
}
