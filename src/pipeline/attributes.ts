import { compileGlob } from '../config/glob.js'
import type { Snapshot } from '../git/snapshot.js'

const FILE_NAME = '.gitattributes'
const ATTRIBUTES = ['linguist-generated', 'linguist-vendored']

interface Rule {
  attribute: string
  set: boolean
  matches(path: string): boolean
}

function matcher(prefix: string, written: string): Rule['matches'] {
  const pattern = written.replaceAll('[[:space:]]', ' ').replace(/[{}(]/g, '\\$&')
  const matches = compileGlob(pattern.includes('/') ? pattern : `**/${pattern}`, { below: false })
  return (path) => path.startsWith(prefix) && matches(path.slice(prefix.length))
}

function parseLine(prefix: string, line: string): Rule[] {
  const [, quoted, bare, rest = ''] = /^\s*(?:"([^"]+)"|([^#\s]\S*))\s+(.*)/.exec(line) ?? []
  return rest.split(/\s+/).flatMap((setting) => {
    const [, negation, attribute = '', value] = /^([-!]?)([^=]+)(?:=(.*))?$/.exec(setting) ?? []
    if (!ATTRIBUTES.includes(attribute)) return []
    return { attribute, set: !negation && value !== 'false', matches: matcher(prefix, quoted ?? bare ?? '') }
  })
}

export type IsGenerated = (path: string) => boolean

/** Whether .gitattributes marks a path as generated or vendored. Git reads a commit's own only from 2.40 on. */
export async function readGeneratedMarks(snapshot: Snapshot): Promise<IsGenerated> {
  const files = [...snapshot.entries.keys()]
    .filter((path) => path === FILE_NAME || path.endsWith(`/${FILE_NAME}`))
    .sort((a, b) => a.length - b.length)
  const texts = await Promise.all(files.map((path) => snapshot.text(path)))
  const rules = files.flatMap((path, index) =>
    (texts[index] ?? '').split('\n').flatMap((line) => parseLine(path.slice(0, -FILE_NAME.length), line)),
  )
  return (path) =>
    ATTRIBUTES.some(
      (attribute) => rules.findLast((rule) => rule.attribute === attribute && rule.matches(path))?.set,
    )
}
