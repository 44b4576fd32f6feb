import type { Token } from '../faults/tokens.js'

export const words = (text: string) => new Set(text.split(' '))

export const MACRO = /^_*[A-Z][A-Z0-9_]+$|^__[a-z]\w*$|^_[A-Z]\w*_$|^[A-Za-z]+_[A-Z][A-Z0-9_]+$/
export const PRIMITIVES = words('void bool char short int long float double signed unsigned auto')
/** No expression starts with one of these. */
export const TYPE_STARTS = words('class struct union enum const volatile static extern inline register')
export const KEYWORDS = new Set([
  ...PRIMITIVES,
  ...TYPE_STARTS,
  ...words('if else for while do switch case default break continue goto return try catch throw new delete'),
  ...words('co_await co_return co_yield sizeof alignof alignas decltype typeid noexcept requires operator'),
  ...words('constexpr consteval template typename typedef using namespace static_assert and or not'),
  ...words('asm __asm __asm__ __attribute__ _Generic'),
])

const ONLY_IN_CPP =
  /^(new|class|template|namespace|private|public|virtual|try|catch|export|using|not|and|or|xor)$/
const FOLLOWS_VARIABLE = /^([=,);.[]|->)$/

function isUsedAsName({ text }: Token, at: number, tokens: Token[]): boolean {
  if (!ONLY_IN_CPP.test(text)) return false
  const [before = '', next = '', second = ''] = [-1, 1, 2].map((offset) => tokens[at + offset]?.text)
  // Not in `template <class, class = void>`, `operator new[]`, `class [[nodiscard]]`, `class...` or
  // `module :private;`.
  if (tokens[at - 2]?.text === 'module') return false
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
