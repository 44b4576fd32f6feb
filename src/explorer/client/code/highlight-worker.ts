import { createCssVariablesTheme, createHighlighterCoreSync, type LanguageRegistration } from 'shiki/core'
import { createJavaScriptRegexEngine } from 'shiki/engine/javascript'
import type { HighlightAnswer, HighlightRequest, Token } from './highlight-protocol.js'

const MAX_LINE_LENGTH = 1000

const highlighter = createHighlighterCoreSync({
  themes: [createCssVariablesTheme({ name: 'page', variablePrefix: '--code-' })],
  langs: [],
  engine: createJavaScriptRegexEngine({ forgiving: true }),
})

function tokenise({ text, grammar, definition }: HighlightRequest): Token[][] | undefined {
  try {
    if (definition) highlighter.loadLanguageSync(JSON.parse(definition) as LanguageRegistration[])
    return highlighter
      .codeToTokensBase(text, {
        lang: grammar,
        theme: 'page',
        tokenizeMaxLineLength: MAX_LINE_LENGTH,
        tokenizeTimeLimit: 0,
      })
      .map((line) => line.map(({ content, color }) => [content, color]))
  } catch {
    return undefined
  }
}

onmessage = ({ data }: MessageEvent<HighlightRequest>) => {
  postMessage({ id: data.id, lines: tokenise(data) } satisfies HighlightAnswer)
}
