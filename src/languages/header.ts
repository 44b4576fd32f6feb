/** Room for the longest licence text, with a mark below it. */
const MAX_HEADER_LENGTH = 16_000

/** What may stand above a file's header comment: a package, imports, directives, and a component's script tag. */
const PREAMBLE =
  /#!.*|#[ \t]*(?:include[ \t]*[<"]|(?:ifn?def|define|pragma|line) ).*|(?:package|import|from)\b(?:\s*[({][^(){}]*[)}])?(?:(?!\/[/*]| #).)*|(['"])use \w+\1;?|<script\b[^>]*>|---/y

const COMMENT =
  /\/\*[^]*?(?:\*\/|$)|<!--[^]*?(?:-->|$)|[ru]?("""|''')[^]*?(?:\1|$)|(?:(?:\/\/|#).*\r?\n?[ \t]*)+/y

const MARKERS = /^(?:[ru](?=["']{3}))?[\s/*#!<=~"'-]+|(?<![\s/*#>=~"'-])[\s/*#>=~"'-]+$/g

export interface HeaderComment {
  /** Without comment markers and rules. */
  lines: string[]
  /** Whether it stands right above code, which it may be about. */
  touchesCode: boolean
  opensFile: boolean
}

function matchAt(pattern: RegExp, text: string, index: number): string | undefined {
  pattern.lastIndex = index
  return pattern.exec(text)?.[0]
}

/** The comments and docstrings that come before a file's first code, in any language that is read. */
export function headerComments(whole: string): HeaderComment[] {
  const text = whole.slice(0, MAX_HEADER_LENGTH)
  const comments: HeaderComment[] = []
  let last: { comment: HeaderComment; end: number } | undefined
  for (let at = 0; ;) {
    at += matchAt(/\s*/y, text, at)?.length ?? 0
    const preamble = matchAt(PREAMBLE, text, at)
    const found = preamble ?? matchAt(COMMENT, text, at)
    if (found === undefined) {
      if (last && at < text.length) last.comment.touchesCode = !/\n\s*\n/.test(text.slice(last.end, at))
      return comments
    }
    last = undefined
    if (preamble === undefined) {
      const lines = found.split('\n').map((line) => line.replace(MARKERS, ''))
      last = {
        comment: { lines, touchesCode: false, opensFile: /^(?:#!.*)?\s*$/.test(text.slice(0, at)) },
        end: at + found.trimEnd().length,
      }
      comments.push(last.comment)
    }
    at += found.length
  }
}
