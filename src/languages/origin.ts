import type { FileFacts } from '../model/facts.js'
import { isComponentPath } from '../model/paths.js'
import { headerComments, type HeaderComment } from './header.js'
import type { SourceText } from './source-text.js'

const anyOf = (flags: string, ...forms: string[]) => new RegExp(forms.join('|'), flags)

const BY_MACHINE = '(?:auto(?:matically)?|machine)[- ]?'
const GENERATED = `(?:${BY_MACHINE})?@?generated`
const UNIT = '(?:source )?(?:file|code|class|module|header|source)'

/** Sentences that can only be about the file: the `@generated` tag, Go's line, and those with it as their subject. */
const ABOUT_THE_FILE = anyOf(
  'i',
  String.raw`^(?:${BY_MACHINE})?@generated\b(?! not\b)`,
  String.raw`^(?:(?:the )?contents? of )?(?:this )?(?:source |header )?file (?:is|was|are|has been) ${GENERATED}\b`,
  String.raw`^(?:this (?:file )?is )?(?:an? )?${GENERATED} (?:source )?file(?: ?[^\w\s]| by | from |$)`,
  String.raw`^code generated .*do not edit`,
)

/** These could also describe the declaration below them. */
const ABOUT_SOMETHING = anyOf(
  'i',
  String.raw`^this ${UNIT} (?:is|was|has been) ${GENERATED}\b`,
  String.raw`^(?:this is )?${GENERATED} code(?: ?[^\w\s]|$)`,
  String.raw`^${BY_MACHINE}generated(?: ?[^\w\s]| (?:by|from|with|using|on|at) |$)`,
  String.raw`^(?:${UNIT} )?${GENERATED} (?:.* )?(?:by|with|using) (?!(?:the|an?|our|hand)\b)`,
)

const NAMES_A_TOOL = /(?:by|from|with|using) (?:\S*[\d/_`]|\S+\.\w|\w*[A-Z])/

/** A warning makes a mark of any mention of generating, if it is about the file and not about some value. */
const WARNINGS = [
  /\bDO NOT (?:EDIT|MODIFY)\b(?! [A-Za-z])/,
  /\b(?:do not|don't) (?:manually )?(?:edit|modify) (?:this (?:file|code)|(?:the (?:file|class) )?(?:manually|by hand))/i,
  /\bchanges (?:made )?(?:to|in) this file .*\b(?:lost|overwritten)/i,
]

/** A line that starts in lower case goes on from the one above, unless that one ended. */
function sentencesOf(lines: string[]): string[] {
  return lines
    .join('\n')
    .replace(/(?<=[\w,])\n(?=[a-z])/g, ' ')
    .split(/\n|(?<=[.!:;])\s+|\s-+\s/)
}

function isMark(sentence: string, { touchesCode, opensFile }: HeaderComment): boolean {
  if (ABOUT_THE_FILE.test(sentence)) return true
  return ABOUT_SOMETHING.test(sentence) && (!touchesCode || (opensFile && NAMES_A_TOOL.test(sentence)))
}

function hasGeneratorMark(text: string): boolean {
  const comments = headerComments(text)
  const lines = comments.flatMap((comment) => comment.lines)
  const says = (pattern: RegExp) => lines.some((line) => pattern.test(line))
  if (!says(/generated|^created by .* DO NOT EDIT/i)) return false
  return (
    WARNINGS.some(says) ||
    comments.some((comment) => sentencesOf(comment.lines).some((sentence) => isMark(sentence, comment)))
  )
}

/** Tells from the text alone that nobody wrote it by hand. */
export function originOf({ text, lineCount }: SourceText, path: string): FileFacts['origin'] {
  if (
    // Nothing minifies a component; its long lines are pictures and prose.
    !isComponentPath(path) &&
    text.length > 2000 &&
    text.length / lineCount > 300 &&
    text.split(';', 100).length + text.split('{', 100).length > 60
  )
    return 'minified'
  return hasGeneratorMark(text) ? 'generated' : undefined
}
