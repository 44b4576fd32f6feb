import { DEFAULT_HOME, docsUrl, home, homeUrl } from '../../model/tool.js'

const ZERO_WIDTH_SPACE = '\u200b'
const MAX_TEXT_LENGTH = 1000
const MAX_CODE_LENGTH = 300

const LINE_BREAKS = /\s*[\n\r\u2028\u2029]\s*|\t/g
const CONTROLS = /[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu
const CODE_SPAN = /(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)/g
/** GitHub finds mentions, references, emoji and addresses after parsing, so a backslash does not stop them. */
const AUTOMATIC_LINKS = /[@#](?=\S)|:(?=\/\/|[\w+-]+:)|www(?=\.)|GH(?=-\d)/gi
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '`': '&#96;' }

export function clip(value: string, length: number): string {
  return value.length > length ? `${value.slice(0, length - 1).replace(/\p{Cs}$/u, '')}…` : value
}

function oneLine(value: string, length: number): string {
  return clip(value, length).replace(LINE_BREAKS, ' ').replace(CONTROLS, '\ufffd')
}

function literal(value: string): string {
  return value
    .replace(AUTOMATIC_LINKS, `$&${ZERO_WIDTH_SPACE}`)
    .replace(/[\\*_[\]~$#]/g, '\\$&')
    .replace(/[&<>`]/g, (character) => ENTITIES[character] ?? character)
}

/** At any ref, since a report may come from a run of another version. */
function docsPage(): RegExp {
  const homes = [home(), DEFAULT_HOME].map((each) => homeUrl(each).replace(/[^\w/:-]/g, '\\$&'))
  return new RegExp(`(?<=^| )(?:${homes.join('|')})/blob/[\\w%./-]+?/docs/([\\w/-]+\\.md(?:#[\\w-]+)?)`)
}

/** The only addresses that become links are the pages of Pacegate's own manual. */
function words(value: string): string {
  return value
    .split(docsPage())
    .map((part, index) => (index % 2 === 0 ? literal(part) : `[${code(part)}](${docsUrl(part)})`))
    .join('')
}

function fenceFor(value: string, shortest: number): string {
  const longest = (value.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0)
  return '`'.repeat(Math.max(shortest, longest + 1))
}

/** Any text as one code span. */
export function code(value: string): string {
  const content = oneLine(value, MAX_CODE_LENGTH).trim() || ' '
  const fence = fenceFor(content, 1)
  const padding = content.includes('`') ? ' ' : ''
  return `${fence}${padding}${content}${padding}${fence}`
}

/** Plain text in which backticks mark code, as one line of Markdown that has no other markup. */
export function prose(value: string): string {
  const line = oneLine(value, MAX_TEXT_LENGTH).trim()
  let result = ''
  let position = 0
  for (const span of line.matchAll(CODE_SPAN)) {
    result += words(line.slice(position, span.index)) + code(span[2] ?? '')
    position = span.index + span[0].length
  }
  result += words(line.slice(position))
  return result.replace(/^[-+=]/, '\\$&').replace(/^(\d+)([.)])(?=\s|$)/, '$1\\$2')
}

/** Must stand at the top level of a document: the lines are not indented. */
export function codeBlock(value: string, language: string): string {
  const fence = fenceFor(value, 3)
  return `${fence}${language}\n${value.replace(/\r\n?/g, '\n').replace(/\n$/, '')}\n${fence}`
}
