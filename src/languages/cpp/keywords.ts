import type { Token } from './tokens.js'

const ONLY_IN_CPP =
  /^(new|class|template|namespace|private|public|virtual|try|catch|export|using|not|and|or|xor)$/
const FOLLOWS_VARIABLE = /^([=,);.[]|->)$/

function isUsedAsName({ text }: Token, at: number, tokens: Token[]): boolean {
  if (!ONLY_IN_CPP.test(text)) return false
  const [before = '', next = '', second = ''] = [-1, 1, 2].map((offset) => tokens[at + offset]?.text)
  // Not in `template <class, class = void>`, `operator new[]`, `class [[nodiscard]]` or `class...`.
  return FOLLOWS_VARIABLE.test(next) && !/^([<,>]|operator)$/.test(before) && !/^[.[]$/.test(second)
}

/** One grammar reads both languages, so the keywords of C++ that a C file uses as names are respelt for it. */
export function freeKeywords(tokens: Token[]): Token[] {
  const names = new Set(tokens.filter(isUsedAsName).map(({ text }) => text))
  if (names.size === 0) return tokens
  return tokens.map((token) =>
    names.has(token.text) ? { ...token, text: `${token.text.slice(0, -1)}_` } : token,
  )
}
