import { readdirSync, type Dirent } from 'node:fs'
import { join } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { decode } from './decode.js'
import { diskEntry } from './disk.js'
import { MODES, type Entry } from './entry.js'
import { INSTALLED_FOLDERS } from './working-tree.js'

const LEFT_OUT = new Set([...INSTALLED_FOLDERS, '.git', '.hg', '.svn'])

interface IgnoreFile {
  prefix: string
  rules: Ignore
}

/** The nearest .gitignore that has an opinion decides. */
function isIgnored(path: string, files: IgnoreFile[]): boolean {
  const verdicts = files.map(({ prefix, rules }) => rules.test(path.slice(prefix.length)))
  return verdicts.findLast((verdict) => verdict.ignored || verdict.unignored)?.ignored ?? false
}

function withIgnoreFile(root: string, prefix: string, inherited: IgnoreFile[]): IgnoreFile[] {
  const bytes = diskEntry(root, `${prefix}.gitignore`, 'sha1')?.local?.bytes
  const decoded = bytes && decode(bytes)
  if (!decoded || !('text' in decoded)) return inherited
  return [
    ...inherited,
    { prefix, rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(decoded.text) },
  ]
}

function* walk(root: string, prefix: string, inherited: IgnoreFile[]): Generator<Entry> {
  let children: Dirent[]
  try {
    children = readdirSync(join(root, prefix), { withFileTypes: true })
  } catch (cause) {
    const local = {
      size: 0,
      bytes: Buffer.alloc(0),
      error: (cause as NodeJS.ErrnoException).code ?? 'unknown error',
    }
    yield { path: prefix.slice(0, -1) || '.', mode: MODES.file, id: local.error, local }
    return
  }
  const ignoreFiles = withIgnoreFile(root, prefix, inherited)
  for (const child of children) {
    const path = `${prefix}${child.name}${child.isDirectory() ? '/' : ''}`
    if (LEFT_OUT.has(child.name) || isIgnored(path, ignoreFiles)) continue
    if (child.isDirectory()) yield* walk(root, path, ignoreFiles)
    else yield* [diskEntry(root, path, 'sha1')].filter((entry) => entry !== undefined)
  }
}

/** The files of a folder outside git, as git would list them. */
export function listFolder(root: string): Entry[] {
  return [...walk(root, '', [])]
}
