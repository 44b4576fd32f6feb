import { createHash } from 'node:crypto'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { listFiles, ROOT } from './project.js'

const FOLDERS = ['analysis', 'config', 'git', 'languages', 'model', 'pipeline', 'store']
const PARSERS =
  /^node_modules\/(ts-morph|@ts-morph\/common|web-tree-sitter|tree-sitter-[^/]+|@vscode\/tree-sitter-wasm|flow-[^/]+|re2js)$/

/** Hashes all that decides what facts and findings a file yields, so that no cache outlives its analyser. */
export function writeAnalyserVersion(out) {
  const hash = createHash('sha256')
  for (const folder of FOLDERS.map((name) => join(ROOT, 'src', name)).filter(existsSync)) {
    for (const path of listFiles(folder)) hash.update(`${path}\0`).update(readFileSync(join(folder, path)))
  }
  const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'))
  for (const [name, { version }] of Object.entries(packages)) {
    if (PARSERS.test(name)) hash.update(`${name}@${version}`)
  }
  writeFileSync(join(out, 'analyser-version'), `${hash.digest('hex').slice(0, 16)}\n`)
}
