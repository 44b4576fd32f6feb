import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { ROOT } from './project.js'

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/

/** Packages that another one has built into its own files. */
const EMBEDDED = {
  '@ts-morph/common': 'node_modules/typescript',
  '@vscode/tree-sitter-wasm': 'node_modules/tree-sitter-cpp',
}

function readPackage(folder) {
  const { name, version, license, repository } = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  )
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice|thirdpartynotice)/i.test(file))
    .sort()
    .map((file) => readFileSync(join(folder, file), 'utf8').replace(/\r\n?/g, '\n').trim())
  const source = repository?.url ?? repository ?? 'its registry page'
  return {
    name,
    version,
    license: license ?? 'no licence declared',
    text: texts.join('\n\n') || `The package has no licence file; see ${source}.`,
  }
}

/** The licence of every package that one of `files` belongs to. */
export function writeNotices(out, files) {
  const folders = new Set(
    files.flatMap((file) => PACKAGE_FOLDER.exec(resolve(ROOT, file).replaceAll('\\', '/'))?.[0] ?? []),
  )
  const notices = new Set()
  for (const folder of [...folders].filter((each) => existsSync(join(each, 'package.json')))) {
    const { name, version, license, text } = readPackage(folder)
    notices.add(`${name} ${version} (${license})\n\n${text}\n`)
    if (!EMBEDDED[name]) continue
    const inner = readPackage(join(ROOT, EMBEDDED[name]))
    notices.add(`${inner.name}, within ${name} (${inner.license})\n\n${inner.text}\n`)
  }
  const parts = ['Pacegate bundles the following software.\n', ...[...notices].sort()]
  writeFileSync(join(out, 'THIRD-PARTY-NOTICES.txt'), parts.join(`\n${'='.repeat(80)}\n`))
}
