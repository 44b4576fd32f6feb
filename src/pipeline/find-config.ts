import { readFile, realpath } from 'node:fs/promises'
import { basename, dirname, isAbsolute, join, posix, relative, resolve, sep } from 'node:path'
import { configError } from '../config/document.js'
import { defaultConfig, holdsConfig, parseConfig } from '../config/load.js'
import { decode } from '../git/decode.js'
import { diskEntry } from '../git/disk.js'
import { MODES } from '../git/entry.js'
import type { Snapshot } from '../git/snapshot.js'
import type { Config } from '../model/config.js'
import { PacegateError } from '../model/errors.js'
import { isWithin } from '../model/paths.js'
import type { Project } from './project.js'

export const OWN_FILES = [
  'pacegate.yml',
  'pacegate.yaml',
  'pacegate.json',
  '.github/pacegate.yml',
  'pacegate.properties',
]
export const SPRING_FILES = ['properties', 'yaml', 'yml'].map(
  (ending) => `src/main/resources/application.${ending}`,
)

/** Given when the snapshot is an earlier one. */
interface Later {
  head?: Snapshot
}

function foldersUpFrom(folder: string): string[] {
  return folder ? [folder, ...foldersUpFrom(folder.slice(0, Math.max(0, folder.lastIndexOf('/'))))] : ['']
}

/** A misread path or pattern would silently match nothing. Latin-1 is the rule only in .properties files. */
function requireKnownCharacters({ text, guessed }: { text: string; guessed: boolean }, name: string): string {
  const unknown = guessed && !/\.properties$/i.test(name) ? /[\x80-\xff]/ : /\uFFFD/
  const index = text.split('\n').findIndex((line) => unknown.test(line.replace(/(^|\s)#.*/s, '')))
  if (index < 0) return text
  throw configError(
    name,
    index + 1,
    'this line has characters that are not UTF-8.',
    'Save the file as UTF-8.',
  )
}

function textOf(bytes: Buffer | undefined, name: string): string {
  const decoded = bytes && decode(bytes)
  if (decoded && 'text' in decoded) return requireKnownCharacters(decoded, name)
  throw new PacegateError(
    `The config ${name} is not a readable text file.`,
    'Save it as UTF-8 text, outside Git LFS.',
  )
}

/** Follows a link only to another file of the same side. On disk, a config that git ignores counts too. */
async function readFrom(snapshot: Snapshot, root: string, path: string): Promise<string | undefined> {
  const entry = snapshot.entries.get(path) ?? (snapshot.commit ? undefined : diskEntry(root, path, 'sha1'))
  if (!entry || entry.mode === MODES.submodule) return undefined
  const text = textOf(entry.local?.error ? undefined : await snapshot.bytes(entry), path)
  if (entry.mode !== MODES.symlink) return text
  const linked = posix.isAbsolute(text)
    ? undefined
    : await snapshot.text(posix.join(posix.dirname(path), text))
  if (linked !== undefined) return linked
  throw new PacegateError(
    `The config ${path} links to something outside the repository's files.`,
    'Replace the link with the file itself.',
  )
}

async function namedConfig(
  snapshot: Snapshot,
  project: Project,
  configFile: string,
  { head }: Later,
): Promise<Config> {
  const given = resolve(project.root, project.folder, configFile)
  const file = join(await realpath(dirname(given)).catch(() => dirname(given)), basename(given))
  const fromRoot = (target: string) => relative(project.root, target).replaceAll(sep, '/')
  // The links on disk may be head's, and must not lead away from a side's own file.
  const path = snapshot.entries.has(fromRoot(given)) ? fromRoot(given) : fromRoot(file)
  const inside = !path.startsWith('../') && !isAbsolute(path)
  const home = posix.dirname(path).replace(/(^|\/)\.github$|^\.$/, '')
  const directory = inside && isWithin(project.folder, home) ? home : project.folder
  const committed = inside ? await readFrom(snapshot, project.root, path) : undefined
  if (committed !== undefined) return parseConfig(committed, path, directory)
  // A base that lacks head's file had no config. A file that neither has, as one a workflow writes, is for both.
  if (inside && head?.entries.has(path)) return defaultConfig()
  const bytes = await readFile(file).catch((cause: unknown) => {
    throw new PacegateError(
      `The config file ${configFile} was not found.`,
      'Check the path, or leave it out to use the usual places.',
      { cause },
    )
  })
  return parseConfig(textOf(bytes, configFile), configFile, directory)
}

/** The config of a side: the named file, else the first found in the project's folder or above it. */
export async function findConfig(
  snapshot: Snapshot,
  project: Project,
  configFile?: string,
  later: Later = {},
): Promise<Config> {
  if (configFile) return namedConfig(snapshot, project, configFile, later)
  for (const folder of foldersUpFrom(project.folder)) {
    for (const name of [...OWN_FILES, ...SPRING_FILES]) {
      const path = posix.join(folder, name)
      const text = await (SPRING_FILES.includes(name)
        ? snapshot.text(path)
        : readFrom(snapshot, project.root, path))
      if (text !== undefined && holdsConfig(text, path)) return parseConfig(text, path, folder)
    }
  }
  return defaultConfig()
}
