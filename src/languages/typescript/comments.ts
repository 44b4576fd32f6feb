import type { Span } from '../../model/syntax.js'

/** Finds the comments, given the spans (regexes, templates, JSX text) that only the parser can tell. */
export function findComments(text: string, opaque: Span[]): Span[] {
  const token = /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'/g
  const comments: Span[] = []
  opaque.sort((a, b) => a.start - b.start)
  let next = 0
  for (let match = token.exec(text); match; match = token.exec(text)) {
    while ((opaque[next]?.end ?? Infinity) <= match.index) next++
    const span = opaque[next]
    if (span && span.start <= match.index) token.lastIndex = span.end
    else if (text[match.index] === '/') comments.push({ start: match.index, end: token.lastIndex })
  }
  return comments
}
