import { roleOf, rolesAskedFor } from '../analysis/file-role.js'
import { unreadLanguageOf } from '../languages/unread.js'
import type { Config } from '../model/config.js'
import type { FileFacts } from '../model/facts.js'
import type { Diagnostic } from '../model/report.js'
import { plural } from '../model/units.js'
import { isSourcePath } from './skips.js'

/** Source that is left unjudged by design, so that it keeps the gate complete but must be named. */
export interface PassedOver {
  path: string
  /** A role, or the name of a language. */
  kind: string
}

const ROLES = ['generated', 'minified', 'vendored']
/** Git's attributes are not told apart. */
const MARKED = 'generated or vendored'
const NAMED_FILES = 3
const NAMED_KINDS = 6

export function findPassedOver(
  files: ReadonlyMap<string, FileFacts>,
  config: Config,
  marked: ReadonlySet<string>,
): PassedOver[] {
  const askedFor = rolesAskedFor(config)
  return [...files].flatMap(([path, facts]) => {
    const language = unreadLanguageOf(path) ?? facts.unreadLanguage
    // Declarations hold nothing that runs.
    if ((!language && !isSourcePath(path)) || /\.d\.[cm]?ts$/.test(path)) return []
    const role = roleOf(path, facts, marked.has(path))
    const isLeftOut = ROLES.includes(role) && (!askedFor.has(role) || facts.origin === 'minified')
    const kind = isLeftOut ? (marked.has(path) ? MARKED : role) : language
    return kind ? { path, kind } : []
  })
}

/** The largest group first. */
function byKind(files: PassedOver[]): [kind: string, paths: string[]][] {
  const groups = new Map<string, string[]>(files.map(({ kind }) => [kind, []]))
  for (const { path, kind } of files) groups.get(kind)?.push(path)
  return [...groups].sort(([, a], [, b]) => b.length - a.length)
}

function counted(kind: string, paths: string[], named: number): string {
  const examples = paths.slice(0, named).map((path) => `\`${path}\``)
  return `${plural(paths.length, `${kind} file`)} (${paths.length > named ? 'such as ' : ''}${examples.join(', ')})`
}

/** For a check: a few files are named one by one, and many of a kind make one line. */
export function describePassedOver(files: PassedOver[]): Diagnostic[] {
  return byKind(files).flatMap(([kind, paths]): Diagnostic[] => {
    if (paths.length > NAMED_FILES)
      return [{ message: `Not checked: ${counted(kind, paths, NAMED_FILES)}.`, unchecked: paths }]
    const why = [...ROLES, MARKED].includes(kind) ? `it is ${kind}` : `Pacegate does not read ${kind} files`
    return paths.map((path) => ({ path, message: `Not checked: ${why}.`, unchecked: [path] }))
  })
}

/** For a scan: all in one line. */
export function summarisePassedOver(files: PassedOver[]): Diagnostic[] {
  const groups = byKind(files)
  const parts = groups.slice(0, NAMED_KINDS).map(([kind, paths]) => counted(kind, paths, 1))
  const others = groups.slice(NAMED_KINDS).flatMap(([, paths]) => paths)
  if (others.length > 0) parts.push(plural(others.length, 'other source file'))
  return parts.length > 0 ? [{ message: `Not checked: ${parts.join(', ')}.` }] : []
}
